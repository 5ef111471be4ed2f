// Opening 10 million records, beside lnav.
import { utimesSync, statSync } from 'node:fs';
import { setTimeout as sleep } from 'node:timers/promises';
import {
  command,
  counting,
  ERRORS,
  lnavOpening,
  peers,
  printRatio,
  race,
  versionOf,
  withEmptyCache,
} from './processes.ts';
import { serviceLog } from './service-log.ts';

/** Until a file is this old, the cache checks its text. */
export const SETTLING = 2100;

export async function run(folder) {
  const { path, wrote } = serviceLog(folder);
  const errors = counting(folder, path, ERRORS, wrote.errorsUnderShopDb);
  await sleep(SETTLING);
  const [, cold, cached, ...lnavs] = race({
    'wc -l': command(folder, ['wc', '-l', path], wrote.records + 6 * wrote.tracebacks),
    'Logloom counts errors, with an empty cache': withEmptyCache(folder, errors),
    'The same, with the cache': errors,
    ...Object.fromEntries(
      peers('lnav').map((lnav) => [`${versionOf(lnav, '-V')} opens it`, lnavOpening(folder, path, lnav)]),
    ),
  });
  race({
    'Errors in a touched file, its cache checked': () => {
      utimesSync(path, new Date(), statSync(path).mtime);
      return errors();
    },
  });
  const [seconds, megabytes] = ['seconds', 'megabytes'].map((figure) =>
    Math.min(...lnavs.map((lnav) => lnav[figure])),
  );
  printRatio('Times as fast as the faster lnav, with an empty cache', seconds / cold.seconds);
  printRatio('Times as fast as the faster lnav, with the cache', seconds / cached.seconds);
  printRatio("Peak memory, as a share of the leaner lnav's", cold.megabytes / megabytes);
}
