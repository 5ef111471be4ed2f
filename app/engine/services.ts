import { InputError } from '../../core/input-error.ts';
import { Spool } from '../../core/sources/spool.ts';
import { logloomFolders } from '../state/folders.ts';
import { WorkerPool } from '../workers/pool.ts';
import type { Services } from './workspace.ts';

/** The workers and the spool that a process's workspaces share. */
export function startServices(): Services & { dispose(): Promise<void> } {
  const limit = spoolLimit();
  const pool = new WorkerPool();
  const spool = new Spool(logloomFolders().spool, limit);
  return {
    pool,
    spool,
    async dispose() {
      await pool.dispose();
      spool.dispose();
    },
  };
}

function spoolLimit(): number | undefined {
  const { LOGLOOM_SPOOL_MB: megabytes } = process.env;
  if (!megabytes) return undefined;
  if (Number(megabytes) > 0) return Number(megabytes) * 2 ** 20;
  throw new InputError(`LOGLOOM_SPOOL_MB must be a number of megabytes, not "${megabytes}".`);
}
