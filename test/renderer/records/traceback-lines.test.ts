import { expect, test } from 'vitest';
import { tracebackRuns } from '../../../renderer/records/detail/traceback-lines.ts';

test('frames, installed code and what was raised are told apart', () => {
  const lines = [
    ['aside', 'Traceback (most recent call last):\n'],
    ['frame', '  File "/srv/shop/api.py", line 3, in pay\n'],
    ['code', '    post(order)\n'],
    ['library', '  File "/srv/venv/lib/python3.12/site-packages/requests/api.py", line 115, in post\n'],
    ['raised', 'TimeoutError: too slow\n'],
    ['aside', 'During handling of the above exception, another exception occurred:'],
  ];
  const message = `failed\n${lines.map(([, text]) => text).join('')}`;
  const found = tracebackRuns(message, 'failed\n'.length).flatMap((run) => run.lines);
  expect(found.map(({ kind, start, end }) => [kind, message.slice(start, end)])).toEqual(lines);
});
