// What makes an editor the query box.
import { closeCompletion } from '@codemirror/autocomplete';
import type { Extension } from '@codemirror/state';
import { EditorView, keymap, placeholder, showTooltip } from '@codemirror/view';
import { askForSuggestions, isListOpen, suggestionList } from '../controls/editor/suggestion-list.ts';
import { oneLine } from './one-line.ts';
import { suggestForQuery } from './query-completion.ts';
import { HINT } from './query-field.ts';
import { queryColours } from './query-marks.ts';
import { settleQuery } from './query-store.ts';

export const QUERY_EXTENSIONS: Extension = [
  oneLine,
  queryColours,
  // Given as a string, it would also become `aria-placeholder`, which a combobox may not have.
  placeholder(() => Object.assign(document.createElement('span'), { textContent: HINT })),
  suggestionList(suggestForQuery),
  keymap.of([{ key: 'Enter', run: finish, shift: finish }]),
  EditorView.domEventObservers({
    click(_, view) {
      if (view.state.doc.length === 0) askForSuggestions(view);
    },
    blur: settleQuery,
  }),
  EditorView.contentAttributes.compute([showTooltip], (state) => ({
    role: 'combobox',
    'aria-multiline': 'false',
    'aria-expanded': String(isListOpen(state)),
  })),
];

/** The keys that leave the box while no suggestions show. */
export function leaveKeys(onLeave: () => void): Extension {
  const run = () => {
    onLeave();
    return true;
  };
  return keymap.of(['ArrowDown', 'Escape'].map((key) => ({ key, run })));
}

function finish(view: EditorView): boolean {
  closeCompletion(view);
  settleQuery();
  return true;
}
