import { deferred } from '../../controls/deferred.tsx';
import { inView } from '../../navigation/command.ts';
import { registerFeature } from '../../navigation/feature.ts';
import { useLab } from './state/lab-store.ts';
import { goTo, togglePlay } from './state/playback.ts';
import { redo, undo } from './state/setup-history.ts';

registerFeature({
  view: {
    name: 'Lab',
    purpose: 'Why a line is missing or doubled',
    Body: deferred(async () => (await import('./lab-view.tsx')).LabView),
    Actions: deferred(async () => (await import('./lab-actions.tsx')).LabActions),
    standsAlone: true,
    ignoresQuery: true,
    edits: { undo, redo },
  },
  commands: () =>
    inView('Lab', [
      { name: 'Play or pause the Lab', keys: ['p'], standsAlone: true, run: togglePlay },
      { name: 'Step back', keys: [','], standsAlone: true, run: () => goTo(useLab.getState().position - 1) },
      {
        name: 'Step forward',
        keys: ['.'],
        standsAlone: true,
        run: () => goTo(useLab.getState().position + 1),
      },
      { name: 'Undo in the Lab', keys: ['Mod+z'], standsAlone: true, run: undo },
      { name: 'Redo in the Lab', keys: ['Mod+Shift+z'], standsAlone: true, run: redo },
    ]),
});
