// String literals and f-strings.
import { unescaped } from '../../logging/config/python/tokens.ts';
import type { Twig } from './lezer-tree.ts';
import type { Expr, Span } from './nodes.ts';
import { PythonSyntaxError, type Source } from './source.ts';

export function stringOf(twig: Twig, source: Source, valueOf: (twigs: Twig[]) => Expr): Expr {
  const { from, to } = twig;

  const piecesOf = (within: Span, children: Twig[], decode: (text: string) => string): Expr[] => {
    const pieces: Expr[] = [];
    let at = within.from;
    const addText = (end: number) =>
      pieces.push({ kind: 'constant', value: decode(source.text.slice(at, end)), from: at, to: end });
    for (const field of children.filter(({ name }) => name === 'FormatReplacement')) {
      addText(field.from);
      pieces.push(fieldOf(field));
      at = field.to;
    }
    addText(within.to);
    return pieces;
  };

  const fieldOf = ({ children, from, to }: Twig): Expr => {
    const part = (name: string) => children.find((child) => child.name === name);
    const [conversion, spec] = [part('FormatConversion'), part('FormatSpec')];
    if (part('FormatSelfDoc') || to - from > 1000) return { kind: 'opaque', from, to };
    return {
      kind: 'field',
      value: valueOf(children.filter(({ name }) => !/^(?:[{}]|Format(?:Conversion|Spec))$/.test(name))),
      isRepr: conversion !== undefined && source.slice(conversion) !== '!s',
      spec: spec && {
        kind: 'text',
        parts: piecesOf({ ...spec, from: spec.from + 1 }, spec.children, String),
        from,
        to,
      },
      from,
      to,
    };
  };

  const parts = (twig.name === 'ContinuedString' ? twig.children : [twig]).flatMap((own): Expr[] => {
    const text = source.slice(own);
    const [opening, prefix = '', quote = ''] = /^(\w*)('''|"""|'|")/.exec(text)!;
    // The grammar lets the end of a line close a string.
    if (text.length < opening.length + quote.length || !isClosed(text, quote))
      throw new PythonSyntaxError(source, own.from, 'a string is never closed.');
    const isRaw = /r/i.test(prefix);
    if (/[bt]/i.test(prefix) || (!isRaw && text.includes('\\N{'))) return [{ kind: 'opaque', from, to }];
    return piecesOf({ from: own.from + opening.length, to: own.to - quote.length }, own.children, (piece) => {
      const single = /f/i.test(prefix) ? piece.replace(/([{}])\1/g, '$1') : piece;
      return isRaw ? single : unescaped(single);
    });
  });
  if (!parts.every((part) => part.kind === 'constant')) return { kind: 'text', parts, from, to };
  return { kind: 'constant', value: parts.map(({ value }) => value).join(''), from, to };
}

function isClosed(text: string, quote: string): boolean {
  let slashes = 0;
  while (text.at(-quote.length - slashes - 1) === '\\') slashes++;
  return text.endsWith(quote) && slashes % 2 === 0;
}
