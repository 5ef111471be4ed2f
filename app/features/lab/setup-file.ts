import { textOf } from '../../../core/formats/config/config-on-disk.ts';
import { InputError } from '../../../core/input-error.ts';
import type { CodeOptions } from '../../../core/lab/reader/follow-code.ts';
import { readSource } from '../../../core/lab/reader/read-source.ts';
import { ConfigError } from '../../../core/logging/config/config-error.ts';
import { causeOf } from '../../../core/sources/file-errors.ts';
import type { Reading } from './api.ts';

/** Throws a ConfigError. */
export function readSetupText(text: string, options: CodeOptions = {}): Reading {
  const { isCode, ...reading } = readSource(text, options);
  return { ...reading, code: isCode ? text : null };
}

/** Throws an InputError that names the file, the key or the line, and the cause. */
export function readSetupFile(path: string, options: CodeOptions = {}): Reading {
  try {
    const { text, notices } = textOf(path);
    const reading = readSetupText(text, { ...options, path });
    return { ...reading, notices: [...notices, ...reading.notices] };
  } catch (error) {
    throw new InputError(
      error instanceof ConfigError ? `${path}: ${error.message}` : `Cannot open ${path}: ${causeOf(error)}.`,
    );
  }
}
