import { expect, test } from 'vitest';
import { MOST_LEVELS, MOST_LOGGERS } from '../../../core/query/run/facet-limits.ts';
import { FORMAT, line, range } from '../../fixtures/lines.ts';
import { connectPage, serverForTest } from '../../fixtures/page.ts';
import { scratchFolder } from '../../fixtures/scratch.ts';

async function pageWith(lines) {
  const page = await connectPage(await serverForTest());
  await page.open(scratchFolder({ 'app.log': lines.join('') }), { format: FORMAT });
  return page;
}

const connections = (count) =>
  range(0, count).map((at) => line(at, `order ${at}.`, 'INFO', `shop.conn.c${at}`));
const names = (entries) => entries.map(({ name }) => name);

test('lists that are just within the limits are whole, and the result has nothing added', async () => {
  const { result } = await pageWith(
    range(0, MOST_LOGGERS).map((at) => line(at, 'done', `Level ${100 + (at % MOST_LEVELS)}`, `c${at}`)),
  );
  expect([result.levels.length, result.loggers.length]).toEqual([MOST_LEVELS, MOST_LOGGERS]);
  expect(result).not.toHaveProperty('unlisted');
});

test('of too many loggers the busiest are listed, and the others count towards their branch', async () => {
  const busy = range(5000, 5003).map((at) => line(at, 'slow', 'INFO', 'shop.db'));
  const page = await pageWith([...connections(5000), ...busy]);
  const left = 5001 - MOST_LOGGERS;
  expect(page.result.loggers).toHaveLength(MOST_LOGGERS);
  expect(page.result.loggers.at(-1)).toEqual({ name: 'shop.db', count: 3, included: true });
  expect(page.result.unlisted).toEqual({
    levels: 0,
    loggers: left,
    branches: [{ name: 'shop.conn', count: left, included: true }],
  });

  expect(names(page.result.loggers)).not.toContain('shop.conn.c4999');
  await page.filter('logger:shop.conn.c4999');
  expect(await page.messages()).toEqual(['order 4999.']);
  expect(page.result.loggers).toContainEqual({ name: 'shop.conn.c4999', count: 1, included: true });
  await page.filter('"order 4998."');
  expect(names(page.result.loggers.filter(({ count }) => count > 0))).toEqual(['shop.conn.c4998']);
});

test('any logger is found by name, ahead of the names that contain it', async () => {
  const { engine } = await pageWith(connections(5000));
  expect(await engine.findLoggers('C49', 1)).toEqual({
    loggers: [{ name: 'shop.conn.c49', count: 1, included: true }],
    more: 110,
  });
  expect(await engine.findLoggers('conn', 1)).toEqual({
    loggers: [{ name: 'shop.conn', count: 5000, included: true }],
    more: 5000,
  });
  expect(await engine.findLoggers('nowhere', 5)).toEqual({ loggers: [], more: 0 });
});

test('of too many levels the standard ones stay listed, and any other filters', async () => {
  const numbered = range(0, 500).map((at) => line(at, `order ${at}`, `Level ${1000 + at}`));
  const page = await pageWith([...numbered, line(500, 'failed', 'ERROR')]);
  expect(page.result.levels).toHaveLength(MOST_LEVELS);
  expect(page.result.levels[0]!.name).toBe('ERROR');
  expect(page.result.unlisted).toEqual({ levels: 501 - MOST_LEVELS, loggers: 0, branches: [] });
  await page.filter('level="Level 1499"');
  expect(await page.messages()).toEqual(['order 499']);
  expect(page.result.levels.at(-1)).toMatchObject({ name: 'Level 1499', count: 1, included: true });
});
