/** A configuration was refused. Nothing has been changed. */
export class ConfigError extends Error {
  override name = 'ConfigError';
  /** The offending key, from the top: `['handlers', 'file', 'level']`. */
  readonly path: readonly string[];
  readonly reason: string;
  /** For Python code, the line. */
  readonly line: number | undefined;

  /** `place` is the path as the configuration's own syntax has it. */
  constructor(
    path: readonly string[],
    reason: string,
    place = pathText(path),
    options?: ErrorOptions & { line?: number },
  ) {
    super(`Bad logging configuration${place && ` at ${place}`}: ${reason}`, options);
    this.path = path;
    this.reason = reason;
    this.line = options?.line;
  }
}

export function pathText(path: readonly string[]): string {
  const step = (key: string, index: number) =>
    /^[A-Za-z_]\w*$/.test(key)
      ? (index > 0 ? '.' : '') + key
      : `[${/^\d+$/.test(key) ? key : JSON.stringify(key)}]`;
  return path.map(step).join('');
}

/** Runs a step, and blames whatever it throws on a key. */
export function at<Result>(path: readonly string[], step: () => Result): Result {
  try {
    return step();
  } catch (cause) {
    if (cause instanceof ConfigError) throw cause;
    throw new ConfigError(path, cause instanceof Error ? cause.message : String(cause), undefined, { cause });
  }
}

/** Runs a step, and has a ConfigError from it name its key as the configuration's own syntax does. */
export function withPlaces<Result>(placeOf: (path: readonly string[]) => string, step: () => Result): Result {
  try {
    return step();
  } catch (error) {
    throw error instanceof ConfigError
      ? new ConfigError(error.path, error.reason, placeOf(error.path))
      : error;
  }
}
