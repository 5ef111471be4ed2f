// Paths as the engine's system writes them, with either separator.

export function baseName(path: string): string {
  return path.split(/[\\/]/).at(-1) ?? path;
}

export function abbreviateHome(path: string, home: string): string {
  return path.startsWith(home) && /^([\\/]|$)/.test(path.slice(home.length))
    ? `~${path.slice(home.length)}`
    : path;
}
