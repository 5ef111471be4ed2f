// The commands that belong to no feature: the views, the query, opening logs and help.
import { savePreferences } from '../engine/preferences.ts';
import { shell } from '../engine/shell.ts';
import type { Command } from '../navigation/command.ts';
import { enterView } from '../navigation/current-view.ts';
import { registerFeature } from '../navigation/feature.ts';
import { showPanel } from '../navigation/panels.ts';
import { keyOf, showQueryBar, views } from '../navigation/views.ts';
import { chooseAndOpen, closeWorkspace, open, openDemo, showAddPicker, showPicker } from '../open/opening.ts';
import { useRecent } from '../open/recent.ts';
import { focusQuery } from '../query/query-field.ts';
import { setQuery, stepQuery } from '../query/query-store.ts';

export const THEMES = [
  ['system', 'Follow the system'],
  ['light', 'Light'],
  ['dark', 'Dark'],
] as const;

function viewCommands(): Command[] {
  return views().map((view, place) => ({
    kind: 'View',
    name: view.name,
    detail: view.purpose,
    keys: [keyOf(view)],
    heading: 'Views',
    menu: 'View/views',
    // With no log open, the first view is the start page.
    standsAlone: view.standsAlone || place === 0,
    run: () => enterView(view.name),
  }));
}

function editFilter(): void {
  showQueryBar();
  focusQuery();
}

const QUERY_COMMANDS: Command[] = [
  { name: 'Filter', keys: ['/', 'Mod+l', 'Mod+f'], menu: 'Edit/find', run: editFilter },
  { name: 'Clear the query', menu: 'Edit/find', run: () => setQuery('') },
  { name: 'Previous query', keys: ['Alt+ArrowLeft'], menu: 'Go/queries', run: () => stepQuery(-1) },
  { name: 'Next query', keys: ['Alt+ArrowRight'], menu: 'Go/queries', run: () => stepQuery(1) },
];

function openCommands(): Command[] {
  const choices: Command[] = shell
    ? [
        { name: 'Open files…', keys: ['Mod+o'], run: () => chooseAndOpen('files') },
        { name: 'Open a folder…', keys: ['Mod+Shift+o'], run: () => chooseAndOpen('folder') },
        { name: 'Open a path or glob…', run: () => showPicker() },
      ]
    : [{ name: 'Open logs', keys: ['Mod+o'], run: () => showPicker() }];
  const recent = (useRecent.getState().sources ?? []).map(({ title, paths, reading }): Command => ({
    kind: 'Recent',
    name: title,
    detail: paths.join(', '),
    submenu: 'Open recent',
    run: () => open({ paths, reading }),
  }));
  return [
    ...[...choices, ...recent, { name: 'Try the demo', run: openDemo }].map((command): Command => ({
      ...command,
      menu: 'File/open',
      standsAlone: true,
    })),
    { name: 'Add logs…', menu: 'File/open', run: showAddPicker },
    { name: 'Close logs', menu: 'File/close', run: closeWorkspace },
  ];
}

const panel = (name: string) => ({ standsAlone: true, run: () => showPanel(name) });

const WINDOW_COMMANDS: Command[] = [
  { name: 'Command palette', keys: ['Mod+k'], menu: 'View/palette', ...panel('palette') },
  { name: 'Settings…', keys: ['Mod+,'], menu: 'Edit/settings', ...panel('settings') },
  ...THEMES.map(([theme, label]) => ({
    name: `Theme: ${label}`,
    standsAlone: true,
    run: () => savePreferences({ theme }),
  })),
  { name: 'Keyboard shortcuts', keys: ['?'], menu: 'Help/help', ...panel('shortcuts') },
  { name: 'About Logloom', menu: 'Help/about', ...panel('about') },
];

registerFeature({
  commands: () => [...viewCommands(), ...QUERY_COMMANDS, ...openCommands(), ...WINDOW_COMMANDS],
  shortcuts: {
    'Filter and histogram': [
      ['Suggest, accept', 'Ctrl+Space', 'Tab'],
      ['Mark a range of time', 'Shift+←', 'Shift+→'],
      ['Go there, or filter to it', 'Enter'],
    ],
  },
});
