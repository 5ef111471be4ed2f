// Whether a logger exists before a configuration is applied depends on the program's imports, so it is an assumption.

/** The assumption's id. */
export const EXISTS = 'exists';

export function existenceText(logger: string, exists: boolean): string {
  return `\`${logger}\` is first asked for ${exists ? 'before' : 'after'} the configuration has been applied.`;
}
