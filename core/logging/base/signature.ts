/**
 * A class's parameters, by Python's names and in Python's order. Configuration builds objects from it, giving the
 * required ones by position and the rest in one object.
 */
export interface Signature {
  readonly required: readonly string[];
  readonly optional: readonly string[];
}

/** A misspelt option would otherwise be ignored in silence. */
export function refuseUnknown(owner: string, options: object, known: readonly string[]): void {
  if (typeof options !== 'object' || options === null)
    throw new TypeError(`${owner} takes its options in an object, with the keys ${known.join(', ')}.`);
  const unknown = Object.keys(options).find((key) => !known.includes(key));
  if (unknown !== undefined)
    throw new TypeError(`${owner} has no option "${unknown}". It takes ${known.join(', ') || 'none'}.`);
}
