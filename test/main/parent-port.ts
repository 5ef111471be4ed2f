// Loaded first in the fake's utilityProcess, to give a Node child the `process.parentPort` that Electron would.
import { EventEmitter } from 'node:events';
import type { MessageEvent, ParentPort } from 'electron';

class Port extends EventEmitter implements Pick<ParentPort, 'postMessage'> {
  postMessage(message: object) {
    process.send?.(message);
  }
}

const parentPort = new Port();
// Like Electron's, the port holds messages back until someone listens.
parentPort.once('newListener', () => {
  process.on('message', (data) => parentPort.emit('message', { data, ports: [] } satisfies MessageEvent));
  process.on('disconnect', () => process.exit(1));
});
Object.assign(process, { parentPort });
