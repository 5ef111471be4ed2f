// Parts that are the same in two set-ups but for their names.
import type { Json, Placed, Setup } from '../setup.ts';

export type Renames = Record<'handler' | 'formatter' | 'filter' | 'logger', Map<string, string>>;

/** Pairs each part that only the first set-up has with the one that took its place in the second. */
export function renamesBetween(before: Setup, after: Setup): Renames {
  const pair = <Part extends Placed & { name: string }>(
    old: Part[],
    wanted: Part[],
    likeness: (part: Part) => unknown,
  ) => {
    const gone = old.filter(({ name }) => !wanted.some((own) => own.name === name));
    const come = wanted.filter(({ name }) => !old.some((own) => own.name === name));
    return new Map(
      gone.flatMap((part) => {
        const index = come.findIndex(
          (own) => JSON.stringify(likeness(own)) === JSON.stringify(likeness(part)),
        );
        return index < 0 ? [] : [[part.name, come.splice(index, 1)[0]!.name] as const];
      }),
    );
  };
  return {
    handler: pair(before.handlers, after.handlers, (own) => own.class),
    formatter: pair(before.formatters, after.formatters, (own) => own.class),
    filter: pair(before.filters, after.filters, (own) => own.kind),
    logger: pair(before.loggers, after.loggers, ({ level, handlers, filters, propagate }) => [
      level,
      handlers,
      filters,
      propagate,
    ]),
  };
}

/** The second set-up of `renamesBetween`, with the names that its parts have in the first. */
export function withOldNames(setup: Setup, renames: Renames): Setup {
  const old = (kind: keyof Renames) => (name: string) =>
    [...renames[kind]].find(([, own]) => own === name)?.[0] ?? name;
  const [handler, formatter, filter] = [old('handler'), old('formatter'), old('filter')];
  const optionsOf = ({ target, handlers, ...rest }: Record<string, Json>) => ({
    ...rest,
    ...(typeof target === 'string' && { target: handler(target) }),
    ...(Array.isArray(handlers) && {
      handlers: handlers.map((own) => (typeof own === 'string' ? handler(own) : own)),
    }),
  });
  return {
    ...setup,
    loggers: setup.loggers.map((own) => ({
      ...own,
      handlers: own.handlers.map(handler),
      filters: own.filters.map(filter),
    })),
    handlers: setup.handlers.map((own) => ({
      ...own,
      name: handler(own.name),
      formatter: own.formatter && formatter(own.formatter),
      filters: own.filters.map(filter),
      options: optionsOf(own.options),
    })),
    formatters: setup.formatters.map((own) => ({ ...own, name: formatter(own.name) })),
    filters: setup.filters.map((own) => ({ ...own, name: filter(own.name) })),
  };
}
