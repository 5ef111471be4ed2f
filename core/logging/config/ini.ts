// Reads INI text as Python's ConfigParser does.

const MAX_INTERPOLATION_DEPTH = 10;
const MAX_VALUE_LENGTH = 1 << 20;

export class Ini {
  readonly #sections = new Map<string, Map<string, string>>();
  readonly #defaults: Map<string, string>;
  #references = 0;

  /** Throws a SyntaxError that gives the line. */
  constructor(text: string, defaults: Record<string, unknown> = {}) {
    this.#defaults = new Map(
      Object.entries(defaults).map(([key, value]) => [key.toLowerCase(), String(value)]),
    );
    let section: Map<string, string> | undefined;
    let last: { key: string; indent: number } | undefined;
    const seen = new Set<string>();
    let name = '';
    for (const [index, line] of text
      .replace(/^\ufeff/, '')
      .split(/\r\n?|\n/)
      .entries()) {
      const refuse = (reason: string) => new SyntaxError(`line ${index + 1} ${reason}.`);
      const content = line.trim();
      const indent = line.search(/\S/);
      if (/^[#;]/.test(content)) continue;
      if (section && last && (content === '' || indent > last.indent)) {
        section.set(last.key, `${section.get(last.key)}\n${content}`);
      } else if (/^\[.+\]/.test(content)) {
        name = content.slice(1, content.lastIndexOf(']'));
        if (this.#sections.has(name)) throw refuse(`repeats the section [${name}]`);
        if (name === 'DEFAULT') section = this.#defaults;
        else this.#sections.set(name, (section = new Map<string, string>()));
        last = undefined;
      } else if (content !== '') {
        const split = content.search(/[=:]/);
        if (!section) throw refuse('comes before any [section]');
        if (split < 1) throw refuse('is neither a [section] nor key = value');
        last = { key: content.slice(0, split).trimEnd().toLowerCase(), indent };
        if (seen.has(`${name}\n${last.key}`)) throw refuse(`repeats the key ${last.key}`);
        seen.add(`${name}\n${last.key}`);
        section.set(last.key, content.slice(split + 1).trimStart());
      }
    }
  }

  has(section: string): boolean {
    return this.#sections.has(section);
  }

  /** A section's own, without the defaults. */
  keysOf(section: string): string[] {
    return [...(this.#sections.get(section)?.keys() ?? [])];
  }

  raw(section: string, key: string): string | undefined {
    return (this.#sections.get(section)?.get(key) ?? this.#defaults.get(key))?.trimEnd();
  }

  /** With each `%(other)s` replaced by that key's value. Throws a SyntaxError. */
  get(section: string, key: string, depth = 0): string | undefined {
    if (depth > MAX_INTERPOLATION_DEPTH) throw new SyntaxError(`%(${key})s refers to itself.`);
    let length = 0;
    return this.raw(section, key)?.replace(/%(?:%|\(([^()]+)\)s)?/g, (text, other?: string) => {
      if (text === '%') throw new SyntaxError('a percent sign must be written %%.');
      const value = other === undefined ? '%' : this.get(section, other.toLowerCase(), depth + 1);
      if (value === undefined) throw new SyntaxError(`${text} has no value. Give one in the defaults.`);
      // Counting the references too keeps a chain of empty values from taking for ever.
      if ((length += value.length) > MAX_VALUE_LENGTH || ++this.#references > MAX_VALUE_LENGTH / 16)
        throw new SyntaxError('its references make it too long.');
      return value;
    });
  }
}
