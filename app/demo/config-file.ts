import { readFileSync } from 'node:fs';
import { dictConfig } from '../../core/logging/config/dict-config.ts';
import { fileConfig } from '../../core/logging/config/file-config.ts';
import type { Configure } from './shop-log.ts';

/** Reads a dictConfig in JSON or a fileConfig INI, which the content tells apart. Throws if it is neither. */
export function readConfigFile(path: string): Configure {
  const text = readFileSync(path, 'utf8').trimStart();
  if (!text.startsWith('{') && !path.endsWith('.json')) return (target) => fileConfig(path, target);
  const config = JSON.parse(text) as Parameters<typeof dictConfig>[0];
  return (target) => dictConfig(config, target);
}
