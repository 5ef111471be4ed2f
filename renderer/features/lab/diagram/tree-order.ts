import type { LoggerView, Probe } from '../../../../app/features/lab/api.ts';

/** Each logger, followed by its descendants. */
export function treeOrder<Logger extends LoggerView>(
  loggers: readonly Logger[],
  parent: string | null = null,
  depth = 0,
): { logger: Logger; depth: number }[] {
  return loggers
    .filter((logger) => logger.parent === parent)
    .flatMap((logger) => [{ logger, depth }, ...treeOrder(loggers, logger.name, depth + 1)]);
}

/** Adds the loggers that come to exist only when a record is sent to them. They have nothing of their own. */
export function withCalledLoggers(loggers: LoggerView[], probes: readonly Probe[]): LoggerView[] {
  let all = loggers;
  for (const name of new Set(probes.map(({ logger }) => logger))) {
    const ancestors = all.filter((each) => each.parent === null || name.startsWith(`${each.name}.`));
    const parent = ancestors.find((one) => !ancestors.some((other) => other.parent === one.name));
    if (!parent || all.some((each) => each.name === name)) continue;
    // As in Python, it comes between its parent and those below it.
    all = all.map((each) =>
      each.parent === parent.name && each.name.startsWith(`${name}.`) ? { ...each, parent: name } : each,
    );
    all.push({
      ...parent,
      name,
      parent: parent.name,
      level: null,
      disabled: false,
      propagate: true,
      handlers: [],
      filters: [],
      reach: [],
    });
  }
  return all;
}
