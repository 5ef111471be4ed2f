// What Patterns remembers from one query to the next, and that the workers' timing does not show.
import { appendFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, onTestFinished, test, vi } from 'vitest';
import { findPatterns } from '../../../app/features/patterns/command.ts';
import { BlockRunner } from '../../../app/search/block-runner.ts';
import { WorkspaceLog } from '../../../app/search/workspace-log.ts';
import { randomFrom } from '../../fixtures/random.ts';
import { openFiles } from '../../fixtures/workspace.ts';

const format = '%(asctime)s %(levelname)s %(message)s';
const line = (message, level = 'INFO') => `2025-01-06 10:00:00,000 ${level} ${message}\n`;
const nameOf = (number) => number.toString(26).replace(/\d/g, (digit) => 'qrstuvwxyz'[digit]);

async function reportOf(log, query = '') {
  const matches = log.search(query);
  onTestFinished(() => matches.dispose());
  return (await findPatterns(matches)).report(50);
}

function spyOnJobs() {
  const spy = vi.spyOn(BlockRunner.prototype, 'run');
  onTestFinished(() => spy.mockRestore());
  return spy;
}

test('another filter reads no block again, and gets the report that it would have had', async () => {
  const { below, pick } = randomFrom(3);
  const message = () =>
    pick(
      `cache ${pick('hit', 'miss')} for key ${below(99)}`,
      `took${pick(' ', '  ')}${below(99)} ms`,
      'done',
    );
  const text = Array.from({ length: 3000 }, () => line(message(), pick('INFO', 'INFO', 'ERROR'))).join('');
  const { workspace } = await openFiles({ 'app.log': text }, { format, chunkBytes: 16_384 });
  const log = new WorkspaceLog(workspace);
  await reportOf(log, 'level=error');
  expect(await reportOf(log)).toEqual(await reportOf(new WorkspaceLog(workspace)));

  const jobs = spyOnJobs();
  for (const query of ['level=error', 'miss 7', '-"took  "', '-message~/^done$/ level=info', '']) {
    const fresh = await reportOf(new WorkspaceLog(workspace), query);
    expect(jobs.mock.calls.length).toBeGreaterThan(1);
    jobs.mockClear();
    expect(await reportOf(log, query), query).toEqual(fresh);
    expect(jobs, query).not.toHaveBeenCalled();
  }
});

test('a record that has grown is shaped again', async () => {
  const text = line('ready') + line('disk is').trimEnd();
  const { workspace, folder, catchUp } = await openFiles({ 'app.log': text }, { format });
  const log = new WorkspaceLog(workspace);
  const examples = async () =>
    (await reportOf(log)).patterns.map(({ pattern, example }) => [pattern, example]);
  expect(await examples()).toContainEqual(['disk is', 'disk is']);
  appendFileSync(join(folder, 'app.log'), ' 90% full\n');
  await catchUp();
  expect(await examples()).toContainEqual(['disk is <*> full', 'disk is 90% full']);
});

test('narrowing the query shows the patterns of records that were too varied', async () => {
  const text = Array.from({ length: 2100 }, (_, n) => line(nameOf(n), n < 2098 ? 'INFO' : 'ERROR')).join('');
  const log = new WorkspaceLog((await openFiles({ 'app.log': text }, { format })).workspace);
  expect(await reportOf(log)).toMatchObject({ ungrouped: 100 });
  expect(await reportOf(log, 'level=error')).toMatchObject({ total: 2, ungrouped: 0 });
});

test('the report is the same whichever block is answered first, even with too many shapes to hold', async () => {
  const text = Array.from({ length: 24_000 }, (_, n) => line(n % 10 ? nameOf(n) : `served ${n}`)).join('');
  const { workspace } = await openFiles({ 'app.log': text }, { format, chunkBytes: 49_152 });
  const usual = await reportOf(new WorkspaceLog(workspace));
  expect(usual.ungrouped).toBeGreaterThan(0);
  expect(usual.patterns[0]).toMatchObject({ pattern: 'served <*>', example: 'served 0' });

  // oxlint-disable-next-line typescript/unbound-method -- it is called with its runner below
  const { run } = BlockRunner.prototype;
  spyOnJobs().mockImplementation(async function (this: BlockRunner, job, block, ...rest) {
    if (block.number % 9 === 0) await new Promise((resolve) => setTimeout(resolve, 100));
    return run.call(this, job, block, ...rest);
  });
  expect(await reportOf(new WorkspaceLog(workspace))).toEqual(usual);
});
