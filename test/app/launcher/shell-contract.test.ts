import { resolve } from 'node:path';
import { pathToFileURL } from 'node:url';
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { argumentsFor, requestFrom } from '../../../app/launcher/shell-contract.ts';

test('any request survives the trip through arguments', () => {
  const value = fc.string();
  const reading = fc.record(
    { format: value, datefmt: value, encoding: value, tz: value },
    { requiredKeys: [] },
  );
  const paths = fc.array(fc.string().map((name) => resolve('/logs', name)));
  const demo = fc.record({ seed: fc.nat() }, { requiredKeys: [] });
  fc.assert(
    fc.property(fc.record({ paths, reading, demo }, { requiredKeys: ['paths', 'reading'] }), (request) => {
      expect(requestFrom(argumentsFor(request), '/', true)).toEqual(request);
    }),
  );
});

test('typed arguments may be relative paths, file URLs, spaced flags and switches for Chromium', () => {
  const url = pathToFileURL('/logs/my 日志.log').href;
  const args = ['--inspect=0', '.', 'logs', '--tz', 'UTC', '--disable-gpu', url];
  expect(requestFrom(args, '/srv', false)).toEqual({
    paths: [resolve('/srv/logs'), resolve('/logs/my 日志.log')],
    reading: { tz: 'UTC' },
  });
});
