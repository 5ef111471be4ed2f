import { expect, test } from 'vitest';
import { splitTyped } from '../../../renderer/open/typed-path.ts';

const ENTRIES = ['app.log', 'app.log.1', 'app (old).log', 'worker.log'];

test.each([
  ['/var/log/', '/var/log/', ENTRIES],
  ['/var/log/app.', '/var/log/', ['app.log', 'app.log.1']],
  ['/var/log/app (', '/var/log/', ['app (old).log']],
  ['/var/log/*.log', '/var/log/', ['app.log', 'app (old).log', 'worker.log']],
  ['C:\\logs\\W', 'C:\\logs\\', ['worker.log']],
])('%s lists %s, narrowed by what follows', (typed, wantedFolder, entries) => {
  const { folder, pattern } = splitTyped(typed);
  expect([folder, ENTRIES.filter((name) => pattern.test(name))]).toEqual([wantedFolder, entries]);
});
