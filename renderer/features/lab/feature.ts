import { deferred } from '../../controls/deferred.tsx';
import { instrumentOf } from '../../engine/instrument.ts';
import { useSession } from '../../engine/session.ts';
import { inView, type Command } from '../../navigation/command.ts';
import { registerFeature } from '../../navigation/feature.ts';
import { useTable } from '../../navigation/table-state.ts';
import { useLab } from './state/lab-store.ts';
import { isLiveShown, showWayOf } from './state/live-store.ts';
import { goTo, togglePlay } from './state/playback.ts';
import { redo, undo } from './state/setup-history.ts';
import { WayButton } from './way-button.tsx';

/** The bench is out of sight while the Lab shows a running program. */
const onBench = (act: () => void) => () => (isLiveShown() ? undefined : act());

const BENCH_COMMANDS = [
  { name: 'Play or pause the Lab', keys: ['p'], run: togglePlay },
  { name: 'Step back', keys: [','], run: () => goTo(useLab.getState().position - 1) },
  { name: 'Step forward', keys: ['.'], run: () => goTo(useLab.getState().position + 1) },
  { name: 'Undo in the Lab', keys: ['Mod+z'], run: undo },
  { name: 'Redo in the Lab', keys: ['Mod+Shift+z'], run: redo },
].map((command) => ({ ...command, standsAlone: true, run: onBench(command.run) }));

const SHOW_WAY: Command = {
  name: "Show the record's way",
  keys: ['y'],
  view: 'Records',
  isForSelection: true,
  run() {
    const { selection, shown } = useTable.getState();
    const record = selection?.id ?? shown;
    if (record !== null) showWayOf(record);
  },
};

registerFeature({
  view: {
    name: 'Lab',
    purpose: 'Why a line is missing or doubled',
    Body: deferred(async () => (await import('./lab-modes.tsx')).ModeView),
    Actions: deferred(async () => (await import('./lab-modes.tsx')).ModeActions),
    standsAlone: true,
    ignoresQuery: true,
    edits: { undo: onBench(undo), redo: onBench(redo) },
  },
  slots: { recordButtons: WayButton },
  commands: () => [
    ...inView('Lab', BENCH_COMMANDS),
    ...(instrumentOf(useSession.getState()) ? [SHOW_WAY] : []),
  ],
});
