import { expect, test } from 'vitest';
import { openFiles } from '../../../fixtures/workspace.ts';

test('queries reach the fields, escapes and tracebacks of a log in JSON', async () => {
  const { records, messages } = await openFiles({
    'app.log': String.raw`{"asctime": "2025-03-04 05:06:07,089", "levelname": "INFO", "name": "shop", "message": "\u62a5", "http": {"status": 200}}
stray print
{"asctime": "2025-03-04 05:06:08,089", "levelname": "ERROR", "name": "shop", "message": "no", "exc_info": "Traceback (most recent call last):\n  File \"a.py\", line 1, in f\nKeyError: 7"}
`,
  });
  expect(await messages()).toEqual(['报', 'stray print', expect.stringMatching(/^no\nTraceback/)]);
  expect(await records('http.status=200')).toMatchObject([
    { logger: 'shop', fields: { 'http.status': 200 } },
  ]);
  expect(await messages('报')).toEqual(['报']);
  expect(await records('has:traceback')).toMatchObject([{ level: 'ERROR', line: 3 }]);
});
