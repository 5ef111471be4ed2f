import { expect, onTestFinished, test } from 'vitest';
import { BlockRunner } from '../../../app/search/block-runner.ts';
import { WorkerPool } from '../../../app/workers/pool.ts';
import { parseQuery } from '../../../core/query/language/parse.ts';
import { openFiles } from '../../fixtures/workspace.ts';

const STUCK = '/(a+)+$/';

/** A pool of one worker, and a function that has it search a log of two records. */
async function searcher() {
  const { workspace } = await openFiles({ 'app.log': `INFO:app:${'a'.repeat(60)}!\nINFO:app:other\n` });
  const host = new BlockRunner(workspace);
  const pool = new WorkerPool({ size: 1 });
  onTestFinished(() => pool.dispose());
  const search = async (text, signal?) => {
    const query = parseQuery(text);
    const records = host.recordsOf(workspace.store.blocks[0], 0, 2);
    const { mask } = await pool.run('search', [records, query, host.resolve(query, false)], signal);
    return [...(mask ?? [0, 0])];
  };
  return { pool, search };
}

test('each of more jobs than fit gets its own answer', async () => {
  const { search } = await searcher();
  expect(await Promise.all(['other', 'aaa', 'app', 'none'].map((text) => search(text)))).toEqual([
    [0, 1],
    [1, 0],
    [1, 1],
    [0, 0],
  ]);
});

test('a job that was sent behind a stuck one is done once that is cancelled', async () => {
  const { search } = await searcher();
  const stop = new AbortController();
  const [stuck, behind] = [search(STUCK, stop.signal), search('other')];
  stop.abort(new Error('A newer query'));
  await expect(stuck).rejects.toThrow('A newer query');
  expect(await behind).toEqual([0, 1]);
});

test('a job that is cancelled before its turn cannot hold the worker', async () => {
  const { search } = await searcher();
  const stop = new AbortController();
  const [first, stuck, last] = [search('aaa'), search(STUCK, stop.signal), search('other')];
  stop.abort(new Error('A newer query'));
  await expect(stuck).rejects.toThrow('A newer query');
  expect(await Promise.all([first, last])).toEqual([
    [1, 0],
    [0, 1],
  ]);
});

test('shutting down rejects the jobs under way and those that wait', async () => {
  const { pool, search } = await searcher();
  const outcomes = Promise.allSettled([STUCK, STUCK, STUCK].map((text) => search(text)));
  await pool.dispose();
  expect((await outcomes).map(({ reason }) => reason.message)).toEqual(
    Array(3).fill('The engine has been shut down.'),
  );
});
