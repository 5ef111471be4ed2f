// `cfg://handlers.mail.toaddrs[0]`, by which one value of a configuration stands for another.

/** `reference` is without its `cfg://`. */
export function keysOf(reference: string): string[] {
  return Array.from(reference.matchAll(/\[([^[\]]*)\]|\w+/g), ([word, index]) => index ?? word);
}

/** Undefined where the keys lead nowhere. */
export function valueAt(config: unknown, keys: readonly string[]): unknown {
  return keys.reduce(
    (found, key) =>
      Object.hasOwn(Object(found) as object, key) ? (found as Record<string, unknown>)[key] : undefined,
    config,
  );
}
