import { join } from 'node:path';
import { expect, test } from 'vitest';
import { readConfigs } from '../../../app/workspace/config-sources.ts';
import { scratchFolder } from '../../fixtures/scratch.ts';

test('a formatter that writes UTC gives its log that zone', async () => {
  const code = `LOGGING = {'version': 1, 'formatters': {'f': {'()': 'shop.UTCFormatter', 'format': '%(asctime)s %(message)s'}},
    'handlers': {'disk': {'class': 'logging.FileHandler', 'filename': 'a.log', 'formatter': 'f'}}}`;
  const { logs } = await readConfigs([], join(scratchFolder({ 'conf.py': code }), 'conf.py'));
  expect(logs).toMatchObject([{ reading: { format: '%(asctime)s %(message)s', tz: 'UTC' } }]);
});
