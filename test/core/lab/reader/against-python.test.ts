import { expect, test } from 'vitest';
import { readCode } from '../../../../core/lab/reader/read-code.ts';
import { writtenByLab } from '../../../fixtures/lab.ts';
import { range } from '../../../fixtures/lines.ts';
import { randomFrom } from '../../../fixtures/random.ts';
import { PROBES, setupProgram, writtenByPython } from '../../../fixtures/setup-programs.ts';

test('after a generated program, each record is written where and as CPython writes it', () => {
  const runs = range(1, 151).map((seed) => ({ code: setupProgram(seed * 7919) }));
  const { results, copiesHandlers } = writtenByPython(runs);
  const choices = { 'python.copies-handlers': String(copiesHandlers) };
  for (const [index, { code }] of runs.entries()) {
    const { setup, assumptions } = readCode(code, { choices });
    expect(
      assumptions.filter(({ isChosen }) => !isChosen),
      code,
    ).toEqual([]);
    expect(writtenByLab(setup, PROBES), code).toEqual(results[index]);
  }
  expect(new Set(results.map((lines) => JSON.stringify(lines))).size).toBeGreaterThan(100);
});

test('where a program depends on what is not known, the trace is right once each stated assumption is', () => {
  const runs = range(1, 51).map((seed) => {
    const { chance, some } = randomFrom(seed * 31);
    const env = Object.fromEntries(
      some(
        [
          ['LEVEL', 'error'],
          ['MODE', 'dev'],
          ['FLAG', '1'],
        ],
        50,
      ),
    );
    return {
      code: setupProgram(seed * 104_729, true),
      env,
      options: { one: chance(50), two: chance(50), three: chance(50) },
    };
  });
  const { results, copiesHandlers } = writtenByPython(runs);
  let flipped = 0;
  for (const [index, { code, env, options }] of runs.entries()) {
    const truth = {
      'python.copies-handlers': String(copiesHandlers),
      ...Object.fromEntries(Object.entries(env).map(([name, value]) => [`env.${name}`, value])),
      ...Object.fromEntries(
        Object.entries(options).map(([name, value]) => [`if.options.${name}`, String(value)]),
      ),
    };
    const choices = {};
    let reading, wrong;
    do {
      reading = readCode(code, { choices });
      wrong = reading.assumptions.filter(({ id, value }) => id in truth && value !== truth[id]);
      for (const { id } of wrong) choices[id] = truth[id];
    } while (wrong.length > 0);
    flipped += Number(Object.keys(choices).length > 0);
    expect(writtenByLab(reading.setup, PROBES), `${JSON.stringify([truth, choices])}\n${code}`).toEqual(
      results[index],
    );
  }
  expect(flipped).toBeGreaterThan(15);
});
