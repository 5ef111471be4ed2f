import { join } from 'node:path';
import { expect, test } from 'vitest';
import { jsonLines, logloom } from '../../fixtures/command.ts';
import { FORMAT, numbered } from '../../fixtures/lines.ts';
import { rotateTogether } from '../../fixtures/rotating-writers.ts';
import { scratchFolder } from '../../fixtures/scratch.ts';

const FILES = { 'app.log.1': `${numbered(0, 2)}stray\n`, 'app.log': numbered(2, 3), 'notes.txt': 'hello\n' };

test('--json describes each family', async () => {
  const { stdout, stderr } = await logloom(['detect', '.', '--json'], { cwd: scratchFolder(FILES) });
  expect(jsonLines(stdout)).toMatchObject([
    {
      family: 'app.log',
      files: ['app.log.1', 'app.log'],
      format: FORMAT,
      style: '%',
      datefmt: null,
      formats: [{ format: FORMAT, style: '%', datefmt: null }],
      encoding: 'utf-8',
      records: 3,
      lines: 4,
      matched: 0.75,
    },
    { family: 'notes.txt', format: null, records: 1 },
  ]);
  expect(stderr).toContain('notes.txt fits no known format');
});

test('the text form gives the format and the share of lines matched', async () => {
  const { stdout } = await logloom(['detect', 'app.log'], { cwd: scratchFolder(FILES) });
  expect(stdout).toContain(FORMAT);
  expect(stdout).toContain('75% of 4 lines');
});

test('several processes on one file are reported in both forms', async () => {
  const cwd = scratchFolder();
  rotateTogether(join(cwd, 'app.log'), { processes: 4 });
  const [text, json] = await Promise.all(
    [[], ['--json']].map((flags) => logloom(['detect', '.', ...flags], { cwd })),
  );
  const [{ files, rotation }] = jsonLines(json.stdout);
  expect(rotation.files.map(({ path }) => path)).toEqual(files);
  expect(text.stdout).toContain(rotation.warning.text);
  expect(text.stdout).toContain(rotation.warning.fix);
});
