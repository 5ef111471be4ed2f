// Valid Python that Lezer's grammar refuses. It is respelt for the parser in as many characters, so offsets still hold.
import type { Span } from './nodes.ts';
import type { Source } from './source.ts';

const endInZero = (number: string) => `${number.slice(0, -1)}0`;
const asName = (word: string) => `_${word.slice(1)}`;

/** These lose nothing, since the tree's words and numbers are taken from the source itself. */
const RESPELLINGS: [RegExp, (found: string) => string][] = [
  [/\byield(?=[ \t]*(?:[)\];\n]|$))/g, asName],
  // `1.`, and Python 2's `1L`
  [/(?<![\w.])\d[\d_]*\.(?!\d)/g, endInZero],
  [/(?<![\w.])(?:\d+|0[xX][\da-fA-F]+)[lL]\b/g, endInZero],
  // Python 2's statements become tuples.
  [
    /(?<![\w.])(?:print|exec) (?! *(?:if|else|for|in|is|and|or|not in|as)\b)(?= *[\w'"[{`-])/g,
    (found) => `${asName(found.trim())},`,
  ],
  [/\bprint\b/g, asName],
  [/\bur(?=['"])/gi, () => ' r'],
  [/\b(?:r?t|tr)(?=['"])/gi, (prefix) => prefix.replace(/t/i, 'f')],
  [/\f/g, () => ' '],
];

export function respelt({ text, code }: Source): string {
  const changed = RESPELLINGS.reduce((own, [pattern, respell]) => own.replace(pattern, respell), code);
  return text.replace(/[^]/g, (own, at: number) => (changed[at] === code[at] ? own : changed[at]!));
}

/** Rare forms that no respelling saves. The statement, or the head of its block, is left unread. */
const UNREADABLE = [
  /^(?:async )?with\b.*\bas +(?:[([]|\w+ *[.[(])/s,
  /^(?:async )?with *\(/,
  /^@./,
  /^(?:match|case)\b.*:/s,
  /^except\b[^:]*,/,
  /\blambda\b[^:]{0,200}(?:\/|,\s*:)/,
  /(?:\bin|\bfor|[=:[])\s*\*\s*[\w([]/,
  /(?:\bin\b|\bfor\b|\[|[-+|]=).{0,200},\s*\*\s*[\w([]/s,
  /\{[^}]{0,200}:=/,
  /^(?:(?:async )?def|class|type) +\w+ *\[/,
  /`.+`/,
];

/** The parser gives up on a few hundred operators in a row. */
const LONGEST_CHAIN = 250;

/** What stands in for the head of a block, by its first word. */
const HEADS: Record<string, (name: string) => string> = {
  if: () => 'if _:',
  elif: () => 'elif _:',
  while: () => 'while _:',
  for: () => 'for _ in _:',
  with: () => 'with _:',
  except: () => 'except _:',
  match: () => 'match _:',
  case: () => 'case _:',
  def: (name) => `def ${name}(*_):`,
  class: (name) => `class ${name}(_):`,
};

type StandIn = Span & { text: string };

/** What to parse in place of the statement that stopped the parser, if that is in a form which the grammar lacks. */
export function standInFor({ code }: Source, stop: number, unread: readonly Span[]): StandIn | undefined {
  const isNew = (offset: number) => !unread.some(({ from }) => from === offset);
  const own = standInAt(code, stop);
  if (own && isNew(own.from)) return own;
  // After `with (a, b):` the parser takes itself to be in brackets still, and stops some lines later.
  const heads = Array.from(code.slice(0, stop).matchAll(/\b(?:async +)?with *\(/g), ({ index }) => index);
  const last = heads.findLast(isNew);
  return last === undefined ? undefined : standInAt(code, last);
}

function standInAt(code: string, offset: number): StandIn | undefined {
  const { from, to, colon } = statementAt(code, offset);
  const statement = code.slice(from, to);
  const isLongChain = statement.split(',').some((part) => part.split(/[-+*|.]/).length > LONGEST_CHAIN);
  if (!isLongChain && (to - from > 20_000 || !UNREADABLE.some((form) => form.test(statement))))
    return undefined;
  const [, word = '', name = ''] = /^(?:async +)?(\w*) *(\w*)/.exec(statement)!;
  const head = colon !== undefined && Object.hasOwn(HEADS, word) ? HEADS[word]!(name) : undefined;
  const end = head === undefined ? to : colon! + 1;
  const text =
    head ?? (statement.startsWith('@') ? '@_' : `${/^[\w.]+ *=(?!=)/.exec(statement)?.[0] ?? ''}_`);
  return text.length > end - from ? undefined : { from, to: end, text: text.padEnd(end - from) };
}

/** `colon` is the first outside brackets. */
function statementAt(code: string, offset: number): Span & { colon: number | undefined } {
  let [from, depth] = [0, 0];
  let to = code.length;
  let colon: number | undefined;
  for (const { 0: mark, index } of code.matchAll(/[()[\]{}]|:(?!=)|(?<!\\)\n/g)) {
    if (mark === ':') colon ??= depth === 0 ? index : undefined;
    else if (mark !== '\n') depth += '([{'.includes(mark) ? 1 : -1;
    else if (depth === 0 && index < offset) [from, colon] = [index + 1, undefined];
    else if (depth === 0) {
      to = index;
      break;
    }
  }
  const indent = Math.max(0, code.slice(from, to).search(/\S/));
  return { from: from + indent, to: depth === 0 ? to : from + indent, colon };
}
