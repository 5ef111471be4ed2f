import { spawnSync } from 'node:child_process';
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, test } from 'vitest';
import { findPythons, PYTHON } from '../../../fixtures/pythons.ts';
import { scratchFolder } from '../../../fixtures/scratch.ts';
import { programAt, runInstrumented } from './run.ts';

const PYTHONS = findPythons();
const OWN_SITE = { 'site/sitecustomize.py': 'import sys\nsys.customized = __name__\n' };
const TO_FILES = '"$@" >out 2>err; echo $? >status';

describe.skipIf(process.platform === 'win32')('an instrumented program', () => {
  test.for(PYTHONS.filter(({ isSupported }) => isSupported))(
    'writes the same bytes and ends the same way on Python $version',
    async ({ program }) => {
      const folder = scratchFolder(OWN_SITE);
      const env = { PYTHONPATH: join(folder, 'site'), PYTHONUNBUFFERED: '1', PYTHONDEVMODE: '1' };
      const args = ['-c', TO_FILES, 'sh', program, programAt('quirks.py')];
      const written = () => ['out', 'err', 'status'].map((name) => readFileSync(join(folder, name), 'utf8'));
      spawnSync('sh', args, { cwd: folder, env: { ...process.env, ...env } });
      const plain = written();
      expect(plain).toEqual([
        expect.stringContaining('[] sitecustomize'),
        expect.stringContaining('uncaught'),
        '1\n',
      ]);

      const run = await runInstrumented(['sh', ...args], { folder, env });
      expect(written()).toEqual(plain);
      expect(run.notices).toEqual([]);
      expect(run.messages().filter((message) => message === 'from a child')).toHaveLength(20);
      expect(run.messages()).toEqual(
        expect.arrayContaining(['here call 1', 'never formatted, [<__main__.Counted>]']),
      );
    },
  );

  test('runs as plain output, with its own sitecustomize, where the module cannot load', async () => {
    const script = 'import sys, logging; logging.warning(getattr(sys, "customized", "plain"))';
    const older = PYTHONS.filter(({ isSupported }) => !isSupported);
    const cases = [
      ...['-I', '-S', '-E'].map((flag) => [[PYTHON, flag, '-c', script], 'WARNING:root:plain']),
      ...older.map(({ program }) => [[program, '-c', script], 'WARNING:root:sitecustomize']),
      [['echo', 'no Python'], 'no Python'],
    ];
    const env = { PYTHONPATH: join(scratchFolder(OWN_SITE), 'site') };
    for (const [words, line] of cases) {
      const run = await runInstrumented(words, { env });
      expect(run.messages()).toEqual([line]);
      expect(run.notices).toEqual([
        expect.stringMatching(/^No Python reported from .* shown as plain output/),
      ]);
    }
  });

  test('keeps a logging.py of its own', async () => {
    const folder = scratchFolder({ 'logging.py': 'print("mine")', 'app.py': 'import logging' });
    const run = await runInstrumented([PYTHON, 'app.py'], { folder });
    expect(run.messages()).toEqual(['mine']);
    expect(run.notices).toEqual([expect.stringContaining('its logging could not be instrumented')]);
  });
});
