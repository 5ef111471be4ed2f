// Finds the lines of a set-up's parts in the INI, JSON, YAML or TOML that it was read from, by looking for their keys.
import type { Form } from '../../logging/config/config-text.ts';
import { Source } from '../../python/syntax/source.ts';
import type { Setup } from '../setup.ts';

const escaped = (text: string) => text.replace(/[$()*+.?[\\\]^{|}]/g, '\\$&');

export function withLines(
  setup: Setup,
  text: string,
  form: Form,
  placeOf: (path: string[]) => string,
): Setup {
  const source = new Source(text);
  const after = (start: number, pattern: string) => {
    const found = Object.assign(new RegExp(pattern, 'gm'), { lastIndex: start }).exec(text);
    return found?.index;
  };
  /** `opens` is what follows a key that holds a mapping, which tells a section from a logger's list of the same name. */
  const keyAfter = (start: number | undefined, key: string, opens = '') =>
    start === undefined
      ? undefined
      : after(
          start,
          `(?<![\\w-])(?:(?<!\\.)["']?${escaped(key)}["']? *[:=]${opens}|(?<=^\\[.{0,200})["']?${escaped(key)}["']?[.\\]])`,
        );
  const MAPPING = '(?: *&\\w+)?(?: *#.*)?\\s*(?:\\{|(?<=\\n *)[^\\s[-])';

  const lineOf = (path: string[]): { line?: number } => {
    let offset: number | undefined = 0;
    if (form === 'ini') {
      const [, section = '', key] = /^(\[.*\]) ?(.*)$/.exec(placeOf(path)) ?? [];
      offset = after(0, `^${escaped(section)}`);
      if (key) offset = keyAfter(offset, key);
    } else
      for (const [index, key] of path.entries())
        offset = keyAfter(offset, key, index === 0 && path.length > 1 ? MAPPING : '');
    return offset === undefined ? {} : { line: source.lineAt(offset) };
  };
  const placed = <Part extends { name: string }>(section: string, parts: Part[]) =>
    parts.map((part) => ({
      ...part,
      ...lineOf(section === 'loggers' && part.name === 'root' ? ['root'] : [section, part.name]),
    }));
  const { line } = form === 'ini' ? {} : lineOf(['disable_existing_loggers']);
  if (
    [setup.loggers, setup.handlers, setup.formatters, setup.filters, setup.strays].flat().length *
      text.length >
    1e8
  )
    return setup;
  return {
    ...setup,
    loggers: placed('loggers', setup.loggers),
    handlers: placed('handlers', setup.handlers),
    formatters: placed('formatters', setup.formatters),
    filters: placed('filters', setup.filters),
    strays: setup.strays.map((stray) => ({ ...stray, ...lineOf(stray.path) })),
    ...(line !== undefined && setup.disableExisting && { lines: { disableExisting: line } }),
  };
}
