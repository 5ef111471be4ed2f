import type { Import } from './nodes.ts';

/** What a valid `import` statement binds. The name of `from m import *` is `*`, and its path is `m`. */
export function importsOf(statement: string): Import[] {
  const [head = '', list = ''] = statement.replace(/[()\\]/g, ' ').split(/\bimport\b/);
  const module = head.replace(/^from|\s/g, '');
  return list.split(',').flatMap((item): Import | [] => {
    const [given = '', alias] = item.split(/\sas\s/).map((word) => word.replace(/\s/g, ''));
    if (given === '') return [];
    if (given === '*') return { name: given, path: module, bound: module };
    const path = module ? `${module.replace(/\.?$/, '.')}${given}` : given;
    const name = alias ?? given.split('.')[0]!;
    return { name, path, bound: module || alias ? path : name };
  });
}
