// The arguments that Python's `LogRecord` and `makeRecord` take, in which the caller's place is stated.
import { basename, parse } from 'node:path';
import { checkArgument, either, LIST, NONE, NUMBER, OBJECT, TEXT } from './arguments.ts';
import type { LogRecord } from './record.ts';

/** What follows the name and the level. An object as `args` serves `%(key)s` placeholders. */
export type RecordArguments<More extends unknown[] = [sinfo?: string | null]> = [
  pathname: string,
  lineno: number,
  msg: unknown,
  args: readonly unknown[] | Record<string, unknown> | null,
  excInfo: unknown,
  func?: string | null,
  ...more: More,
];

/** Throws a TypeError for an argument that is missing, surplus or of the wrong type. */
export function setFromArguments(record: LogRecord, given: readonly unknown[]): void {
  if (given.length < 5 || given.length > 7)
    throw new TypeError(
      'LogRecord takes name, level, pathname, lineno, msg, args and excInfo, then func and sinfo if wanted.',
    );
  const [pathname, lineno, msg, args, excInfo, func = null, sinfo = null] = given as RecordArguments;
  checkArgument('LogRecord', 'level', NUMBER, record.levelno);
  checkArgument('LogRecord', 'pathname', TEXT, pathname);
  checkArgument('LogRecord', 'lineno', NUMBER, lineno);
  checkArgument('LogRecord', 'args', either(LIST, OBJECT, NONE), args);
  checkArgument('LogRecord', 'func', either(TEXT, NONE), func);
  checkArgument('LogRecord', 'sinfo', either(TEXT, NONE), sinfo);
  Object.assign(record, {
    ...namesOf(pathname),
    pathname,
    lineno,
    msg,
    args: OBJECT.fits(args) ? [args] : args,
    exc_info: excInfo || null,
    funcName: func,
    stack_info: sinfo,
  });
}

export function namesOf(pathname: string): { filename: string; module: string } {
  return { filename: basename(pathname), module: parse(pathname).name };
}
