// What makes an editor one for Python.
import { indentLess, indentMore, toggleComment } from '@codemirror/commands';
import { pythonLanguage } from '@codemirror/lang-python';
import { HighlightStyle, indentUnit, syntaxHighlighting } from '@codemirror/language';
import type { Extension } from '@codemirror/state';
import { keymap, lineNumbers } from '@codemirror/view';
import { tags } from '@lezer/highlight';

const COLOURS = HighlightStyle.define([
  { tag: [tags.keyword, tags.null, tags.bool], color: 'var(--syntax-keyword)' },
  { tag: [tags.function(tags.propertyName), tags.function(tags.variableName)], color: 'var(--syntax-field)' },
  { tag: tags.string, color: 'var(--syntax-text)' },
  { tag: tags.number, color: 'var(--syntax-value)' },
  { tag: tags.comment, color: 'var(--text-faint)' },
]);

export const PYTHON_EDITING: Extension = [
  pythonLanguage,
  syntaxHighlighting(COLOURS),
  indentUnit.of('    '),
  lineNumbers(),
  // Tab is left to move the focus on.
  keymap.of([
    { key: 'Mod-]', run: indentMore },
    { key: 'Mod-[', run: indentLess },
    { key: 'Mod-/', run: toggleComment },
  ]),
];
