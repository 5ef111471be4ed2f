import { statSync } from 'node:fs';
import { entryOf, packageVersion } from '../../package-info.ts';

/** The smallest log that is cached. A shorter one is indexed faster than it is looked up. */
export const LEAST_CACHED_BYTES = 1 << 19;
/** A smaller compressed file hardly ever unpacks to a log that is long enough to be cached. */
export const LEAST_PACKED_BYTES = LEAST_CACHED_BYTES >> 7;
export const KEY_LENGTH = 32;

let build: string | undefined;

/** Each build or install has keys of its own, since its parsers may give other answers. */
export function keyFor(facts: unknown, texts: readonly Buffer[] = []): string {
  build ??= `${packageVersion()} ${process.versions.v8} ${statSync(entryOf('worker-thread/worker', '.cjs')).ctimeMs}`;
  // `node:crypto` is loaded on demand, since a small log needs no key and opens 10 ms sooner without it.
  const { createHash } = process.getBuiltinModule('node:crypto');
  const hash = createHash('sha256').update(JSON.stringify([build, facts, texts.map(({ length }) => length)]));
  for (const text of texts) hash.update(text);
  return hash.digest('hex').slice(0, KEY_LENGTH);
}
