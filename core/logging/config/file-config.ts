import { readFileSync } from 'node:fs';
import { either, FLAG, NONE, OBJECT, optionsFrom, TEXT, type Arguments } from '../base/arguments.ts';
import type { Handler } from '../base/handler.ts';
import { at, ConfigError, withPlaces } from './config-error.ts';
import { dictConfig, type ConfigOptions } from './dict-config.ts';
import { readIniConfig } from './ini-config.ts';

export interface FileConfigOptions extends ConfigOptions {
  /** Values for `%(name)s` in the file. */
  defaults?: Record<string, unknown>;
  disableExistingLoggers?: boolean;
  encoding?: string;
}

const PARAMETERS = { defaults: either(OBJECT, NONE), disableExistingLoggers: FLAG, encoding: TEXT };
const SIGNATURE = {
  name: 'fileConfig',
  signature: { optional: [...Object.keys(PARAMETERS), 'manager', 'resolvePath'] },
};

/**
 * Applies an INI file in Python's format, and returns the new handlers by name. Its `args` are read as literals and
 * never evaluated. Throws a ConfigError.
 */
export function fileConfig(
  path: string | URL,
  ...given: Arguments<
    [defaults: Record<string, unknown> | null, disableExistingLoggers: boolean, encoding: string],
    FileConfigOptions
  >
): Map<string, Handler> {
  const options = optionsFrom<FileConfigOptions>(SIGNATURE, PARAMETERS, given);
  const { defaults, disableExistingLoggers = true, encoding = 'utf-8', ...rest } = options;
  const text = at([], () => new TextDecoder(encoding).decode(readFileSync(path)));
  if (text.trim() === '') throw new ConfigError([], `${String(path)} is empty.`);
  const { config, placeOf } = readIniConfig(text, defaults ?? undefined);
  return withPlaces(placeOf, () =>
    dictConfig({ ...config, disable_existing_loggers: disableExistingLoggers }, rest),
  );
}
