// Pieces of the JavaScript that formats compile to. The code reads bytes `b` from position `p` up to `end`.
//
// Text from a format reaches the code only as byte values, so a format cannot inject anything.

/** A condition that holds where the text stands at `p`. */
export function bytesAt(text: string): string {
  const bytes = [...Buffer.from(text)];
  return `(${[`p + ${bytes.length} <= end`, ...bytes.map((byte, index) => `b[p + ${index}] === ${byte}`)].join(' && ')})`;
}

/** Steps over the longest of the words at `p` and runs its statement, or else runs `otherwise`. */
export function wordSwitch(words: ReadonlyMap<string, string>, otherwise: string): string {
  const byInitial = new Map<number, string>();
  for (const [word, statement] of [...words].toSorted(([a], [b]) => b.length - a.length)) {
    const initial = Buffer.from(word)[0]!;
    const branch = `if ${bytesAt(word)} { p += ${Buffer.byteLength(word)}; ${statement} break; }`;
    byInitial.set(initial, (byInitial.get(initial) ?? '') + branch);
  }
  const cases = [...byInitial].map(([initial, branches]) => `case ${initial}: ${branches} ${otherwise}`);
  return `switch (b[p]) { ${cases.join('\n')} default: ${otherwise} }`;
}

/** Runs a body that returns a function, with `bindings` in scope. */
export function compileFunction<Compiled>(body: string, bindings: Record<string, unknown> = {}): Compiled {
  // oxlint-disable-next-line no-implied-eval, no-new-func -- see the note at the top of the file
  const factory = new Function(...Object.keys(bindings), `'use strict'; ${body}`);
  return (factory as (...values: unknown[]) => Compiled)(...Object.values(bindings));
}
