// The formatters, filters and handlers of a dictionary in `dictConfig`'s schema, each made when it is first named.
import { pathText } from '../../../logging/config/config-error.ts';
import { keysOf } from '../../../logging/config/references.ts';
import { refuse } from '../../../python/errors.ts';
import { knownItems } from '../../../python/guesses.ts';
import { idOf } from '../../../python/run.ts';
import type { Node } from '../../../python/syntax/nodes.ts';
import { quoted, shown } from '../../../python/text.ts';
import { Dict, Holder, Instance, List, Unknown, type Value } from '../../../python/values.ts';
import { makeFilter, makeFormatter, makeHandler, resolved } from './config-entries.ts';
import { attach } from './loggers.ts';
import type { World } from './world.ts';

type Section = 'formatters' | 'filters' | 'handlers';

export class ConfigParts {
  /** By section and name. Undefined is one that is being made, or cannot be. */
  readonly made = new Map<string, Value | undefined>();
  readonly world: World;
  readonly #config: Dict;
  readonly at: Node;

  constructor(world: World, config: Dict, at: Node) {
    this.world = world;
    this.#config = config;
    this.at = at;
  }

  /** The dict under a key. One that is missing or not known is empty, and the latter leaves a caveat. */
  mapping(parent: Dict, key: Value, path: string[]): Dict {
    const value = this.converted(parent.entries.get(key) ?? null);
    const site = parent.sites.get(key) ?? this.at;
    if (value instanceof Dict || value instanceof Unknown) this.doubt(value, path, site);
    else if (value !== null) this.refuse(path, `it must be a mapping, not ${quoted(value)}.`, site);
    return value instanceof Dict ? value : new Dict();
  }

  doubt(value: Dict | List | Unknown, path: string[], site: Node): void {
    const doubt = value instanceof Unknown ? value : value.doubt;
    if (!doubt) return;
    const text =
      doubt === value
        ? `\`${doubt.text}\` is not known, so \`${pathText(path)}\` is left out.`
        : `\`${doubt.text}\` is taken to add nothing to the configuration, and to change nothing in it.`;
    this.world.machine.run.note({
      id: `config.${idOf(doubt.text)}`,
      kind: 'config',
      at: doubt === value || doubt.path ? site : doubt.at,
      text,
    });
  }

  refuse(path: string[], reason: string, site: Node | undefined): undefined {
    return (
      refuse(this.world.machine, 'ValueError', site ?? this.at, `${pathText(path)}: ${reason}`) ?? undefined
    );
  }

  /** Puts on a logger or a handler the parts that its entry lists. */
  attachAll(owner: Instance, entry: Dict, section: 'filters' | 'handlers', path: string[]): void {
    const list = this.converted(entry.entries.get(section) ?? null);
    const site = entry.sites.get(section);
    if (list instanceof List || list instanceof Unknown)
      this.doubt(list, [...path, section], site ?? this.at);
    else if (list && !(list instanceof Dict))
      this.refuse([...path, section], `it must be a list, not ${quoted(list)}.`, site);
    for (const [index, name] of (typeof list === 'string' ? [] : (knownItems(list) ?? [])).entries()) {
      const own = (list instanceof List && list.sites.get(name)) || site;
      const isItself = section === 'filters' && typeof name !== 'string';
      const part = isItself ? name : this.named(section, name, [...path, section, String(index)], own);
      if (part !== undefined) attach(this.world, owner, section, part, own);
    }
    // The list's own literal is where a part is added.
    if (list instanceof List) this.world.listOf(owner, section).at = list.at;
  }

  /** `from` is the key that refers to it. */
  named(section: Section, given: Value, from: string[], site: Node | undefined): Value | undefined {
    const { machine } = this.world;
    const entries = this.mapping(this.#config, section, [section]);
    const names = [...entries.entries.keys()].map(shown);
    machine.run.spend(names.length >> 2);
    const name = given instanceof Unknown ? this.#choose(section, given, names, site) : shown(given);
    const key = `${section} ${name}`;
    if (this.made.has(key)) return this.made.get(key);
    if (!names.includes(name))
      return entries.doubt || name === '' || this.#config.entries.get(section) instanceof Unknown
        ? undefined
        : this.refuse(from, `'${name}' is not among the ${section} (${names.join(', ') || 'none'}).`, site);
    // Each link of a chain of targets takes a place on the stack.
    if ([...this.made.values()].filter((own) => own === undefined).length > 50)
      return this.refuse(from, 'it lies too deep.', site);
    this.made.set(key, undefined);
    const own = [...entries.entries.keys()][names.indexOf(name)]!;
    const unknown = entries.entries.get(own);
    const entry =
      unknown instanceof Unknown ? new Dict([['()', unknown]]) : this.mapping(entries, own, [section, name]);
    const at = entry.at ?? entries.sites.get(own) ?? this.at;
    const part =
      section === 'handlers'
        ? makeHandler(this, entry, name, at)
        : section === 'filters'
          ? makeFilter(this, entry, at)
          : makeFormatter(this, entry, at);
    if (part === undefined) return undefined;
    const kind = section === 'handlers' ? 'handler' : section === 'filters' ? 'filter' : 'formatter';
    Object.assign(this.world.partOf(part, kind), {
      name,
      entry,
      at,
      isSpent: true,
      framework: this.world.supplied.get(entry),
    });
    const properties = entry.entries.get('.');
    if (properties instanceof Dict && part instanceof Holder)
      for (const [attribute, value] of properties.entries)
        part.set(shown(attribute), this.converted(value), properties.sites.get(attribute) ?? at);
    this.made.set(key, part);
    return part;
  }

  /** What `ext://` and `cfg://` stand for. */
  converted(value: Value, depth = 0): Value {
    const [, scheme, rest = ''] = (typeof value === 'string' && /^(ext|cfg):\/\/(.*)$/.exec(value)) || [];
    if (scheme !== 'cfg' || depth > 8) return scheme === 'ext' ? resolved(this, rest) : value;
    const keys = keysOf(rest);
    if (keys.length === 2 && /^(?:formatters|filters|handlers)$/.test(keys[0]!))
      return this.named(keys[0] as Section, keys[1]!, keys, undefined) ?? null;
    const step = (found: Value | undefined, key: string) =>
      found instanceof Dict ? found.entries.get(key) : knownItems(found)?.[Number(key)];
    const found = keys.reduce(step, this.#config);
    return found === undefined ? value : this.converted(found, depth + 1);
  }

  #choose(section: Section, name: Unknown, names: string[], at: Node | undefined): string {
    const { run } = this.world.machine;
    run.hint(name.origin.input, ...names);
    const say = (own: string) => `\`${name.text}\` is taken to name the ${section.slice(0, -1)} \`${own}\`.`;
    if (names.length > 1)
      return run.ask({
        id: `name.${idOf(name.text)}`,
        kind: 'value',
        at: at ?? this.at,
        usual: names[0]!,
        options: names,
        say,
      });
    return names[0] ?? '';
  }
}
