// A short log with something for every view: levels, loggers, ids, numbers, a rotation and tracebacks.
import { utimesSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';

const line = (minute, logger, level, message) =>
  `2025-01-06 10:${minute}:00,000 - ${logger} - ${level} - ${message}\n`;

const request = (minute, level = 'INFO') =>
  line(minute, 'shop.db', 'DEBUG', `commit ${minute}`) +
  line(minute, 'shop.api', level, `done request_id=r-${minute} duration_ms=${minute}`);

const failure = (minute, level, name, raised) =>
  line(minute, 'shop.api', level, 'request failed') +
  `Traceback (most recent call last):
  File "/srv/venv/lib/python3.12/site-packages/flask/app.py", line 880, in dispatch
    return view()
  File "/srv/shop/orders.py", line 7, in ${name}
    ${name}(order)
${raised}
`;

export function writeSmallService(folder) {
  const logs = {
    'app.log.1': request(10) + failure(11, 'ERROR', 'price', 'KeyError: 1') + request(20),
    'app.log':
      failure(30, 'ERROR', 'price', 'KeyError: 2') +
      request(50, 'WARNING') +
      failure(55, 'CRITICAL', 'pay', 'TimeoutError: gateway'),
  };
  for (const [name, text] of Object.entries(logs)) {
    writeFileSync(join(folder, name), text);
    utimesSync(join(folder, name), 0, 0);
  }
  return { records: 9 };
}
