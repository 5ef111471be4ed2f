// Takes the format out of whatever was copied from a program or a configuration.
import { InputError } from '../../input-error.ts';
import { parsePythonLiteral } from '../../logging/config/python/literal.ts';
import { BASIC_FORMAT } from '../../logging/text/format-string.ts';
import { Interpreter } from '../../python/interpreter.ts';
import { addStandardLibrary } from '../../python/library/standard.ts';
import { Run } from '../../python/run.ts';
import { lastName, nodesIn } from '../../python/syntax/nodes.ts';
import { parseModule } from '../../python/syntax/parse.ts';
import { PythonSyntaxError, Source } from '../../python/syntax/source.ts';
import type { Value } from '../../python/values.ts';

export interface PastedFormat {
  format: string;
  datefmt?: string;
}

const CALL = /\b(?:(?:[A-Z]\w*)?Formatter|basicConfig) *\(/;
const QUOTED = /^(?:["']?\w+["']?\s*[:=]\s*)?(\(?\s*[rufRUF]{0,2}["'].*?),?$/s;

/**
 * Takes a bare format, a quoted one, or a `Formatter(...)` or `basicConfig(...)` call with the assignments before it.
 * Throws an InputError for a call whose format cannot be read.
 */
export function formatIn(text: string): PastedFormat {
  const source = new Source(text.replace(/\r\n?/g, '\n'));
  const start = source.code.search(CALL);
  if (start >= 0) return formatOfCall(source, start);
  try {
    const value = parsePythonLiteral(QUOTED.exec(text.trim())?.[1] ?? '');
    if (typeof value === 'string') return { format: value };
  } catch {
    // It is no literal, so it is the format itself.
  }
  return { format: text.replace(/^[\r\n]+|[\r\n]+$/g, '').replace(/^\s*(?:format|fmt)\s*[:=] +/, '') };
}

/** What was copied need not be whole, so the call and each assignment before it are read by themselves. */
function formatOfCall({ text, code }: Source, start: number): PastedFormat {
  const endOf = (from: number, isEnd: (mark: string) => boolean): number => {
    let depth = 0;
    for (const { 0: mark, index } of code.slice(from).matchAll(/[()[\]{}]|(?<!\\)\n/g)) {
      depth += mark === '\n' ? 0 : '([{'.includes(mark) ? 1 : -1;
      if (depth <= 0 && isEnd(mark)) return from + index + 1;
    }
    return code.length;
  };
  const starts = Array.from(
    code.slice(0, start).matchAll(/(?<=^[ \t]*)\w+ *(?::[^=\n]*)?=(?!=)/gm),
    ({ index }) => index,
  );
  const statements = starts.slice(-50).flatMap((from) => {
    const to = endOf(from, (mark) => mark === '\n');
    return to <= start ? parsed(text.slice(from, to)) : [];
  });
  const [statement] = parsed(
    text.slice(
      start,
      endOf(start, (mark) => mark === ')'),
    ),
  );
  const call = statement && nodesIn([statement]).find((node) => node.kind === 'call');
  if (!call) throw new InputError('The call cannot be read. Paste all of it, or only its format.');

  const machine = new Interpreter(new Source(''), new Run(new Map()));
  addStandardLibrary(machine);
  for (const name of ['BASIC_FORMAT', 'logging.BASIC_FORMAT']) machine.library.set(name, BASIC_FORMAT);
  const argument = (place: number, ...names: string[]) =>
    (call.args.find(({ name }) => names.includes(name ?? '')) ?? call.args.filter(({ name }) => !name)[place])
      ?.value;
  const given = [argument(0, 'format', 'fmt'), argument(1, 'datefmt')];
  let [format, datefmt]: (Value | undefined)[] = [];
  machine.follow(() => {
    machine.execute(statements, machine.globals);
    [format, datefmt] = given.map((expr) => expr && machine.evaluate(expr, machine.globals));
  });
  if (format === null || !given[0])
    format = lastName(call.callee) === 'basicConfig' ? BASIC_FORMAT : '%(message)s';
  if (typeof format !== 'string') {
    const written = text.slice(start + given[0]!.from, start + given[0]!.to);
    throw new InputError(`The call's format is ${written}, which is not text. Paste the format itself.`);
  }
  return { format, ...(typeof datefmt === 'string' && { datefmt }) };
}

function parsed(text: string): ReturnType<typeof parseModule>['body'] {
  try {
    return parseModule(text).body;
  } catch (error) {
    if (error instanceof PythonSyntaxError) return [];
    throw error;
  }
}
