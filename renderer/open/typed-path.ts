// Makes sense of a path or glob while it is being typed.

export interface TypedPath {
  /** The folder to list: all before the last separator, or before the first part that is a glob. */
  folder: string;
  name: string;
  /** Picks out the entries of `folder` that the text could lead to. */
  pattern: RegExp;
}

export function splitTyped(text: string): TypedPath {
  const folder = /^[^*?]*[\\/]/.exec(text)?.[0] ?? '';
  const name = text.slice(folder.length);
  const [part = ''] = name.split(/[\\/]/);
  const source = part.replace(/[^\w]/g, (sign) => (sign === '*' ? '.*' : sign === '?' ? '.' : `\\${sign}`));
  return { folder, name, pattern: new RegExp(`^${source}${/[*?]/.test(part) ? '$' : ''}`, 'i') };
}

export function isAbsolute(text: string): boolean {
  return /^([\\/~]|[a-z]:)/i.test(text);
}
