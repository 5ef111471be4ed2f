// What a handler, formatter or filter is called when it is made by code, and so has only a variable.

export type PartKind = 'handler' | 'formatter' | 'filter';

/** `console_handler` is `console`. */
export function nameOfVariable(variable: string, kind: PartKind): string {
  return variable.replace(new RegExp(`(?<=.)_${kind}$`, 'i'), '');
}

/** For the end of an assignment whose variable cannot spell the name. */
export function nameComment(name: string): string {
  return `  # name: ${JSON.stringify(name)}`;
}

export const NAME_COMMENT = /^ *# name: ("(?:[^"\\\p{Cc}]|\\["\\/bfnrt]|\\u[\da-f]{4}|[\x7f-\x9f])*")/u;
