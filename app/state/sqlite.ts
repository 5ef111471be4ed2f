// Loads better-sqlite3, but not where that would crash the process.
import { createRequire } from 'node:module';
import type BetterSqlite from 'better-sqlite3';
import { InputError } from '../../core/input-error.ts';

const require = createRequire(import.meta.url);

/** What is wrong, and what to do, if the installed better-sqlite3 cannot run on this Node. */
export function sqliteMismatch(): string | undefined {
  const { version } = require('better-sqlite3/package.json') as { version: string };
  if (parseInt(version, 10) < 13 || parseInt(process.versions.node, 10) >= 22) return undefined;
  return `better-sqlite3 ${version} crashes Node ${process.versions.node}. Use Node 22 or later, or run: npm install better-sqlite3@12`;
}

export function loadSqlite(): typeof BetterSqlite {
  const mismatch = sqliteMismatch();
  if (mismatch) throw new InputError(mismatch);
  return require('better-sqlite3') as typeof BetterSqlite;
}
