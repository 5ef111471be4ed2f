// The logging configs in a request: which files they name, and how those are written.
import { basename, dirname, resolve } from 'node:path';
import type { FormatSpec } from '../../core/formats/format-spec.ts';
import { InputError, messageOf } from '../../core/input-error.ts';
import { discover, type Target } from '../../core/sources/discovery/find-logs.ts';
import type { FamilyReading } from '../protocol/workspace.ts';
import { realFamilyPath } from '../user-paths.ts';
import { checkReading } from './reading-plan.ts';

export interface Configs {
  readonly paths: string[];
  readonly logs: { readonly path: string; readonly reading: FamilyReading }[];
  readonly formats: FormatSpec[];
  readonly notices: string[];
}

/** Reads the config of `--config`, and those among the targets. Throws an InputError for one that is unreadable. */
export async function readConfigs(targets: readonly Target[], flagged: string | undefined): Promise<Configs> {
  const configs: Configs = { paths: [], logs: [], formats: [], notices: [] };
  const doubtful = targets.filter(({ kind, path }) => kind === 'family' && !path.endsWith('.log'));
  if (flagged === undefined && doubtful.length === 0) return configs;

  const { isConfigFile } = await import('../../core/formats/config/config-on-disk.ts');
  const named = doubtful.map(({ path }) => path).filter((path) => isConfigFile(path));
  for (const config of new Set(flagged === undefined ? named : [flagged, ...named])) {
    const { readConfigHints } = await import('../../core/formats/config/config-hints.ts');
    const { logs, formats, notices } = await readConfigHints(config);
    configs.paths.push(config);
    configs.formats.push(...formats);
    configs.notices.push(...notices);
    for (const { handler, path, format, datefmt, encoding, utc } of logs) {
      if (path === null || path.startsWith('/dev/')) continue;
      let reading: FamilyReading = { format, datefmt, encoding, ...(utc && { tz: 'UTC' }) };
      try {
        checkReading(reading);
      } catch (error) {
        reading = {};
        configs.notices.push(
          `The settings of ${handler} in ${basename(config)} are not used. ${messageOf(error)}`,
        );
      }
      configs.logs.push({ path: realFamilyPath(resolve(dirname(config), path)), reading });
    }
  }
  return configs;
}

/**
 * The logs that the configs name, with a notice for those not written yet, which are read once they are. Throws an
 * InputError if there is none.
 */
export function targetsIn({ paths, logs }: Configs): { targets: Target[]; notices: string[] } {
  const targets = [...new Set(logs.map(({ path }) => path))].map((path): Target => ({
    kind: 'family',
    path,
  }));
  const absent = targets.filter((target) => {
    const { files, skipped } = discover([target]);
    return files.size === 0 && skipped.length === 0;
  });
  const config = paths.map((path) => basename(path)).join(', ');
  const missing = absent.map(({ path }) => path).join(', ');
  if (absent.length === targets.length) {
    const cause = missing ? `No log that ${config} names exists: ${missing}` : `${config} names no log file`;
    throw new InputError(`${cause}. Open the logs together with it.`);
  }
  return { targets, notices: missing ? [`Named in ${config}, but not found: ${missing}.`] : [] };
}
