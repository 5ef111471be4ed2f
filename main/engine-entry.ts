// The engine's utilityProcess starts here.
import { startServer } from '../app/server/start-server.ts';
import { messageOf } from '../core/input-error.ts';
import { SHUT_DOWN, type EngineReport } from './engine-messages.ts';

const report = (message: EngineReport) => process.parentPort.postMessage(message);
const starting = startServer();

starting.then(
  ({ url }) => report({ url }),
  (error: unknown) => report({ failure: messageOf(error) }),
);

process.parentPort.on('message', ({ data }) => {
  if (data !== SHUT_DOWN) return;
  starting
    .then((server) => server.close())
    .then(
      () => process.exit(0),
      () => process.exit(1),
    );
});
