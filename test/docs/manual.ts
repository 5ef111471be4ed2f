// The README and the manual's pages, taken apart.
import { readdirSync, readFileSync } from 'node:fs';
import { join, resolve } from 'node:path';

export const CHECKOUT = resolve(import.meta.dirname, '../..');
const FENCE = /^```(\w*)\n([^]*?)^```$/gm;

export const PAGES = ['README.md', ...readdirSync(join(CHECKOUT, 'docs')).map((name) => `docs/${name}`)]
  .filter((path) => path.endsWith('.md'))
  .map((path) => {
    const text = readFileSync(join(CHECKOUT, path), 'utf8');
    return { path, text, prose: text.replace(FENCE, '') };
  });

/** `file` is the name in a block's opening comment, if it has one. */
export const BLOCKS = PAGES.flatMap(({ path, text }) =>
  [...text.matchAll(FENCE)].map(([, language, code]) => ({
    page: path,
    language,
    code,
    file: /^(?:#|\/\/) ([\w-]+\.\w+)\n/.exec(code)?.[1],
  })),
);

/** Each code span in the first column of a table that is headed "Term". */
export const QUERIES = PAGES.flatMap(({ prose }) => prose.match(/^\| Term .*\n(?:\|.*\n)+/gm) ?? [])
  .flatMap((table) => table.match(/^\|[^|]*/gm))
  .flatMap((cell) => [...cell.matchAll(/`([^`]+)`/g)].map(([, query]) => query));
