// Python code as a configuration in `dictConfig`'s shape, for those who want its files and formats and not its routing.
import { assumptionsOf } from '../../lab/reader/assumptions.ts';
import { followCode, refuseEmpty, type Followed } from '../../lab/reader/follow-code.ts';
import type { Snapshot } from '../../lab/reader/snapshot.ts';
import { withoutCalls } from '../../lab/without-calls.ts';
import { pathText } from '../../logging/config/config-error.ts';
import type { ConfigReading } from '../../logging/config/config-text.ts';
import { Expression } from '../../logging/config/python/literal.ts';
import { str } from '../../logging/text/python-text.ts';
import { dataOf } from '../../python/library/plain-data.ts';

type Mapping = Record<string, unknown>;

/** A file name or a format that is only a stand-in becomes an Expression. The frameworks' formats are left to detection. */
function configOf({ setup: given, guessed }: Snapshot): Mapping {
  const setup = withoutCalls(given);
  const {
    handlers,
    loggers: [root, ...loggers],
  } = setup;
  const byName = <Part extends { name: string }>(parts: Part[], entry: (part: Part) => Mapping) =>
    Object.fromEntries(
      parts.map((part) => [
        part.name,
        Object.fromEntries(Object.entries(entry(part)).filter(([, value]) => value != null)),
      ]),
    );
  const formatters = setup.formatters.filter(({ framework, lines }) => !framework || lines?.format);
  const known = (key: string, text: unknown) => (guessed.has(key) ? new Expression(str(text)) : text);
  return {
    version: 1,
    disable_existing_loggers: setup.disableExisting,
    formatters: byName(formatters, ({ name, class: own, format, datefmt, style, defaults, utc }) => ({
      class: own,
      format: known(`format ${name}`, format),
      datefmt: guessed.has(`format ${name}`) ? null : datefmt,
      style,
      defaults,
      utc,
    })),
    filters: byName(setup.filters, (own) =>
      own.kind === 'logger' ? { name: own.logger } : { '()': own.kind === 'drop' ? own.name : own.class },
    ),
    handlers: byName(handlers, ({ name, class: own, level, formatter, filters, options }) => ({
      ...options,
      class: own,
      level,
      filters,
      formatter: formatters.find((each) => each.name === formatter)?.name,
      filename: options.filename && known(`filename ${name}`, options.filename),
    })),
    loggers: byName(loggers, ({ level, handlers, filters, propagate }) => ({
      level,
      handlers,
      filters,
      propagate,
    })),
    root: { level: root!.level, handlers: root!.handlers, filters: root!.filters },
  };
}

/** The program's own dictionary, if applying that is the last thing that it does. It keeps what a set-up has no place for. */
function dictionaryOf({ pass: { world } }: Followed): Mapping | undefined {
  const { applied, last, machine } = world;
  if (!applied || applied.at !== last || world.supplied.has(applied.dict)) return undefined;
  machine.run.extend();
  let dictionary: Mapping | undefined;
  machine.follow(() => (dictionary = dataOf(machine, applied.dict) as Mapping));
  return dictionary;
}

/** Throws a ConfigError. What Python would refuse does not stop it, since the rest may still say where the logs are. */
export function readCodeConfig(text: string, path: string): ConfigReading & { outcome: Mapping } {
  const followed = followCode(text, { path });
  refuseEmpty(followed);
  const filesOf = (snapshot: Snapshot) => {
    const { handlers, formatters } = configOf(snapshot) as Record<string, Record<string, Mapping>>;
    const files = Object.values(handlers!).filter(({ filename }) => filename !== undefined);
    return JSON.stringify(
      files.map(({ filename, encoding, formatter }) => [filename, encoding, formatters![str(formatter)]]),
    );
  };
  const assumptions = assumptionsOf(followed, {}, ({ snapshot }, { at, id }) =>
    id.startsWith('call.') || (at && 'kind' in at && at.kind === 'parameter') ? '' : filesOf(snapshot!),
  );
  const notices = assumptions
    .filter(({ id, value }) => value !== null || /^(?:unread|config|path|rest)\b/.test(id))
    .map(({ line, text: sentence }) => (line === null ? sentence : `line ${line}: ${sentence}`));
  const outcome = configOf(followed.pass.snapshot);
  return { config: dictionaryOf(followed) ?? outcome, outcome, faults: [], notices, placeOf: pathText };
}
