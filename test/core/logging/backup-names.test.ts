import { expect, test } from 'vitest';
import { compareAge, isBackup, parseBackupName } from '../../../core/logging/backup-names.ts';

test.each([
  'app.log.1',
  'app.log.12.gz',
  'app.log.2025-01-06',
  'app.log.2025-01-06_10',
  'app.log.2025-01-06_10-30-05',
  'app.log-20250106.gz',
  'app.log-2025010610.backup',
  'app.2025-01-06.log',
  'app.1.log',
  'app.log.2025-01-06.log',
])('%s is a backup of app.log', (name) => {
  expect(parseBackupName(name).base).toBe('app.log');
  expect(isBackup(parseBackupName(name))).toBe(true);
});

test.each(['app.log', 'worker1.log', 'worker-2.log', 'syslog', 'python3.log'])('%s is no backup', (name) => {
  expect(parseBackupName(name)).toEqual({ base: name, stamp: null, number: null, compression: null });
});

test.each([
  [['app.log.12.gz', 'app.log.10', 'app.log.9', 'app.log.2.gz', 'app.log.1', 'app.log']],
  [['app.log.2024-12-31.gz', 'app.log.2025-01-06', 'app.log.2025-01-06_10', 'app.log']],
])('%j is oldest first', (names) => {
  const sorted = names.toSorted().toSorted((a, b) => compareAge(parseBackupName(a), parseBackupName(b)));
  expect(sorted).toEqual(names);
});
