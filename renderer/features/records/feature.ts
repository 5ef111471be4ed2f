// Registers the Records view, with its commands and shortcuts.
import { isPaneOpen } from '../../controls/split.tsx';
import { usePreferences } from '../../engine/preferences.ts';
import { inView } from '../../navigation/command.ts';
import { registerFeature } from '../../navigation/feature.ts';
import { showPanel } from '../../navigation/panels.ts';
import {
  copySelection,
  selectAll,
  toggleAround,
  toggleContext,
  toggleExpanded,
  toggleFollow,
  togglePause,
} from '../../navigation/table-actions.ts';
import { openFind, stepError, stepHit } from './find/find-actions.ts';
import { LiveControls } from './live-controls.tsx';
import { RecordsView } from './records-view.tsx';
import { clearView, restoreView } from './table/clearing.ts';
import { toggleSidebar, toggleWrap } from './view-menu.tsx';

registerFeature({
  view: {
    name: 'Records',
    purpose: 'Every record, in one timeline',
    Body: RecordsView,
    Actions: LiveControls,
    edits: { copy: () => copySelection('raw'), selectAll },
  },
  commands: () =>
    inView('Records', [
      { name: 'Find', keys: ['Mod+f'], menu: 'Edit/find', run: openFind },
      { name: 'Find next', keys: ['F3'], menu: 'Edit/find', run: () => stepHit(1) },
      { name: 'Find previous', keys: ['Shift+F3'], menu: 'Edit/find', run: () => stepHit(-1) },
      { name: 'Next error', keys: ['F8'], menu: 'Go/records', run: () => stepError(1) },
      { name: 'Previous error', keys: ['Shift+F8'], menu: 'Go/records', run: () => stepError(-1) },
      { name: 'Go to a time', keys: ['g', 'Mod+g'], menu: 'Go/records', run: () => showPanel('go-to-time') },
      { name: 'Start or stop following', keys: ['f'], menu: 'View/live', run: toggleFollow },
      { name: 'Pause or resume', keys: ['p'], menu: 'View/live', run: togglePause },
      { name: 'Clear the view', keys: ['x'], menu: 'View/live', run: clearView },
      { name: 'Bring back what was cleared', keys: ['Shift+x'], menu: 'View/live', run: restoreView },
      { name: 'Show in context', keys: ['c'], menu: 'Go/records', isForSelection: true, run: toggleContext },
      { name: 'Show or hide the records around matches', keys: ['a'], menu: 'View/table', run: toggleAround },
      { name: 'Expand or collapse the row', keys: ['t'], menu: 'View/table', run: toggleExpanded },
      {
        name: 'Wrap long lines',
        keys: ['w'],
        menu: 'View/table',
        isOn: usePreferences.getState().wrap,
        run: toggleWrap,
      },
      {
        name: 'Sidebar',
        keys: ['s'],
        menu: 'View/table',
        isOn: isPaneOpen(usePreferences.getState(), 'sidebar'),
        run: toggleSidebar,
      },
    ]),
  shortcuts: {
    Table: [
      ['Move a row', '↑', '↓', 'k', 'j'],
      ['Move a screen', 'PgUp', 'PgDn'],
      ['First or last record', 'Home', 'End'],
      ['Extend the selection', 'Shift+↑', 'Shift+↓'],
      ['Read the record', 'Enter'],
      ['Expand or collapse', '→', '←'],
      ['Open the menu', 'Shift+F10'],
      ['Select all', 'Mod+A'],
      ['Copy', 'Mod+C'],
      ['Copy as JSON', 'Shift+C'],
      ['Sort, from a column’s edge', 'Enter'],
      ['Move a column', 'Shift+←', 'Shift+→'],
      ['Leave the context or record', 'Esc'],
    ],
    Sidebar: [
      ['Show only this', 'Enter'],
      ['Tick or untick', 'Space'],
      ['Exclude', '-'],
    ],
  },
});
