// What every copy of Logloom has to do, however it was delivered.
import { appendFileSync, readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { expect, test } from 'vitest';
import { CACHE_FILE } from '../../app/indexing/cache/cache-database.ts';
import { loadSqlite } from '../../app/state/sqlite.ts';
import { jsonLines } from '../fixtures/command.ts';
import { line, numbered } from '../fixtures/lines.ts';
import { connectPage } from '../fixtures/page.ts';
import { scratchFolder } from '../fixtures/scratch.ts';
import { run, start } from './programs.ts';
import { MESSAGES, shopLogs } from './shop-logs.ts';

const ERRORS = MESSAGES.length / 2;
/** Modules that start work as they load, or that only a checkout or Electron can load. */
const ENTRIES = /^(main|renderer)\/|(cli\/logloom|worker-thread\/worker|sql-process)\.c?js$/;

/** Fetches the page and all that it names, then uses the engine as each view does. */
export async function tryTheApp(url) {
  const html = await (await fetch(url)).text();
  const assets = [...html.matchAll(/"(\/\w+\/assets\/[^"]+)"/g)].map(([, path]) => new URL(path, url));
  expect(assets.map(String).join()).toMatch(/\.js.*\.css/);
  for (const asset of assets) expect((await fetch(asset)).status).toBe(200);

  const { host, searchParams } = new URL(url);
  const page = await connectPage({ host, token: searchParams.get('token') });
  const { engine } = page;
  const logs = shopLogs();
  await page.open(logs);
  await expect.poll(page.messages).toEqual(MESSAGES);
  expect(await engine.numericFields()).toEqual(['duration_ms']);
  expect((await engine.noise([])).nodes.map(({ name }) => name)).toContain('shop.db');
  await page.filter('KEYERROR');
  await expect.poll(() => engine.exceptionGroups()).toMatchObject({ groups: [{ count: ERRORS }] });
  await expect.poll(() => engine.patterns(10)).toMatchObject({ patterns: [{ count: ERRORS }] });
  expect((await engine.runSql('SELECT count(*) FROM logs')).rows).toEqual([[ERRORS]]);

  await engine.addBookmark((await engine.rows('matches', 0, 1)).rows[0].id);
  expect((await engine.notebook()).bookmarks).toHaveLength(1);
  const path = join(scratchFolder(), 'errors.csv');
  await engine.exportRecords({ path, form: 'csv', rows: null });
  expect(readFileSync(path, 'utf8').match(/KeyError/g)).toHaveLength(ERRORS);

  appendFileSync(join(logs, 'app.log'), line(0, 'a late KeyError'));
  await expect.poll(page.messages).toContain('a late KeyError');

  const { setup } = await engine.labRead({ text: 'version: 1\nhandlers: {}\nroot: { level: INFO }' });
  await engine.labLoad(setup);
  const { traces } = await engine.labSend([{ logger: 'shop', level: 'ERROR', message: 'failed' }]);
  expect(traces).toMatchObject([{ delivered: ['lastResort'] }]);
  page.socket.close();
}

/** `copy` gets its `root`, `command` and `env` before the tests run. */
export function commandTrials(copy) {
  const options = (home = scratchFolder()) => ({ cwd: home, env: { ...copy.env, LOGLOOM_HOME: home } });
  const logloom = (args, home?) => run([...copy.command, ...args], options(home));

  test('every module loads', async () => {
    const dist = join(copy.root, 'dist');
    const modules = readdirSync(dist, { recursive: true, encoding: 'utf8' })
      .filter((path) => path.endsWith('.js') && !ENTRIES.test(path))
      .map((path) => pathToFileURL(join(dist, path)).href);
    const script =
      'Promise.all(process.argv.slice(1).map((url) => import(url))).then((all) => console.log(all.length))';
    expect(await run(['node', '-e', script, ...modules], options())).toBe(`${modules.length}\n`);
  });

  // Without the kernel or the cache, Logloom is slower and says nothing, so each needs a look of its own.
  test('the WebAssembly kernel loads', async () => {
    const script = 'import(process.argv[1]).then((k) => console.log(Boolean(k.kernelOver(k.textScratch()))))';
    const kernel = pathToFileURL(join(copy.root, 'dist/core/kernel/kernel.js')).href;
    expect(await run(['node', '-e', script, kernel], options())).toBe('true\n');
  });

  test('query fills the index cache, and counts the same with it', async () => {
    const home = scratchFolder({ 'app.log': numbered(0, 20_000) });
    const count = () => logloom(['query', 'app.log', '-q', '"RECORD 19"', '--count'], home);
    expect(await count()).toBe('1111\n');
    const cache = new (loadSqlite())(join(home, 'cache', CACHE_FILE), { readonly: true });
    expect(cache.prepare('SELECT max(length(data)) FROM chunks').pluck().get()).toBeGreaterThan(20_000);
    cache.close();
    expect(await count()).toBe('1111\n');
  });

  test('query reads backups of every codec', async () => {
    const records = jsonLines(await logloom(['query', shopLogs(), '--json']));
    expect(records.map(({ message }) => message.split('\n')[0])).toEqual(MESSAGES);
  });

  test('errors, patterns and sql sum up a log', async () => {
    const logs = shopLogs();
    const summary = async (...args) => jsonLines(await logloom([...args, logs, '--json']));
    expect(await summary('errors')).toMatchObject([{ type: 'KeyError', count: ERRORS }]);
    expect(await summary('patterns', '-q', 'level=error')).toMatchObject([{ count: ERRORS }]);
    expect(await summary('sql', '-e', 'SELECT count(*) AS n FROM logs')).toEqual([{ n: MESSAGES.length }]);
  });

  test('--instrument finds its Python', async () => {
    const command = ['python3', '-c', 'import logging; logging.debug("hidden", extra={"sku": 7})'];
    const output = await logloom([
      'query',
      '--json',
      '--instrument',
      '--set-level',
      'root=debug',
      '--',
      ...command,
    ]);
    expect(jsonLines(output)).toMatchObject([{ message: 'hidden', fields: { sku: 7, handlers: 'stderr' } }]);
  });

  test('serve gives the page and every view, and stops cleanly', async () => {
    const server = await start([...copy.command, 'serve', '--no-open'], options());
    await tryTheApp(server.firstLine);
    expect(await server.stop()).toBe(0);
    expect(server.stderr).not.toMatch(/warning|error/i);
  });

  test('generate writes logs that query counts', async () => {
    const home = scratchFolder();
    await logloom(['generate', 'shop', '--records', '500'], home);
    expect(await logloom(['query', 'shop/all.log', '--count'], home)).toBe('500\n');
  });
}
