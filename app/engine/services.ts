import { Spool } from '../../core/sources/spool.ts';
import { logloomFolders } from '../state/folders.ts';
import { WorkerPool } from '../workers/pool.ts';
import type { Services } from './workspace.ts';

/** The workers and the spool that a process's workspaces share. */
export function startServices(): Services & { dispose(): Promise<void> } {
  const pool = new WorkerPool();
  const spool = new Spool(logloomFolders().spool);
  return {
    pool,
    spool,
    async dispose() {
      await pool.dispose();
      spool.dispose();
    },
  };
}
