// Writes numbered records with the library's RotatingFileHandler: PATH RATE COUNT MAX_BYTES BACKUPS.
import { setTimeout as sleep } from 'node:timers/promises';
import { basicConfig, getLogger, RotatingFileHandler } from '../../core/logging/index.ts';

const [path, ...numbers] = process.argv.slice(2);
const [rate, count, maxBytes, backupCount] = numbers.map(Number);
const handler = new RotatingFileHandler(path, { maxBytes, backupCount });
basicConfig({
  level: 'INFO',
  handlers: [handler],
  format: '%(asctime)s - %(name)s - %(levelname)s - %(message)s',
});
const log = getLogger('shop.orders');

const began = performance.now();
for (let number = 0; number < count; await sleep(1)) {
  const due = Math.min(count, Math.ceil(((performance.now() - began) / 1000) * rate));
  for (; number < due; number++) log.info('record %d written at %d', number, Date.now());
}
console.log(count / ((performance.now() - began) / 1000));
