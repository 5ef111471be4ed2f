// The Lab's calls to the engine, made one at a time so that answers land in the order of the user's actions.
import type { LabApi, LabState, Probe, Setup } from '../../../../app/features/lab/api.ts';
import { engineWith, reasonOf } from '../../../engine/connection.ts';
import { useSession } from '../../../engine/session.ts';
import { reportFailure } from '../../../engine/toasts.ts';
import { showView } from '../../../navigation/current-view.ts';
import { useLab } from './lab-store.ts';
import { play } from './playback.ts';
import { isSameProbe, tellingProbe } from './probes.ts';

const engine = engineWith<LabApi>();

/** The engine takes no more at a time. */
const MOST_PROBES = 200;

let queue = Promise.resolve();
let latestTurn = 0;

function enqueue(work: () => Promise<void>): Promise<void> {
  useLab.setState({ isBusy: true });
  const done = queue.then(work).catch(reportFailure);
  queue = done;
  return done.then(() => {
    if (queue === done) useLab.setState({ isBusy: false });
  });
}

/** Resolves once all that has been asked so far is done. */
export function settled(): Promise<void> {
  return queue;
}

/** The loggers that are called belong in the overview too. Making them early changes nothing unless that disables them. */
async function load(setup: Setup, probes: Probe[]): Promise<LabState> {
  const called = setup.disableExisting ? [] : probes.map(({ logger }) => logger);
  const added = [...new Set(called)].filter((name) => name !== 'root' && !setup.existing.includes(name));
  const state = await engine.labLoad({ ...setup, existing: [...setup.existing, ...added] });
  for (const { fixed } of state.findings)
    if (fixed) fixed.existing = fixed.existing.filter((name) => !added.includes(name));
  return state;
}

/** Has the user's code and the set-up agree again, after an edit of either. Returns whether they do. */
async function catchUp(isCurrent: () => boolean): Promise<boolean> {
  const { setup, ownCode } = useLab.getState();
  if (!ownCode?.behind) return true;
  const { text, context, behind } = ownCode;
  const read = await (behind === 'code'
    ? engine.labEditCode(text, setup, context)
    : engine.labReadCode(text, context));
  if (!isCurrent()) return false;
  if ('fault' in read) {
    useLab.setState({ ownCode: { ...ownCode, fault: read.fault }, refusal: null, isStreaming: false });
    return false;
  }
  const { code, assumptions, notices } = read;
  useLab.setState({
    setup: read.setup,
    notices,
    ownCode: { text: code, context, assumptions, fault: null, behind: null },
  });
  return true;
}

/** Starts again with the present set-up, and sends its records. With a `delay`, it first waits for a further edit. */
export function reload(delay = 0): void {
  const turn = ++latestTurn;
  // Typing makes set-ups faster than the engine need see them.
  const isCurrent = () => turn === latestTurn;
  void enqueue(async () => {
    if (delay > 0 && isCurrent()) await new Promise((resolve) => setTimeout(resolve, delay));
    let state;
    try {
      if (!isCurrent() || !(await catchUp(isCurrent))) return;
      state = await load(useLab.getState().setup, useLab.getState().probes);
    } catch (failure) {
      return useLab.setState({ refusal: reasonOf(failure), isStreaming: false });
    }
    if (!isCurrent()) return;
    const { setup, ownCode } = useLab.getState();
    const writtenCode = ownCode ? null : await engine.labCode(setup).catch(() => null);
    const held = useLab.getState().probes;
    const probes = held.length > 0 ? held : [tellingProbe(state.overview)];
    const { traces, ...output } = await engine.labSend(probes);
    if (!isCurrent()) return;
    const sent = traces.map((trace, index) => ({ probe: probes[index]!, trace }));
    const { sent: earlier, chosen: drawn } = useLab.getState();
    const changed = sent.findIndex(({ probe, trace }) =>
      earlier.some(
        (old) => isSameProbe(old.probe, probe) && old.trace.delivered.join() !== trace.delivered.join(),
      ),
    );
    // A record that now goes elsewhere is the one to look at.
    const chosen = changed >= 0 ? changed : earlier.length === sent.length ? drawn : 0;
    const position = traces[chosen]!.steps.length;
    const picture = { ...state, ...output, setup };
    useLab.setState({
      picture,
      writtenCode,
      probes,
      sent,
      chosen,
      position,
      before: null,
      refusal: null,
      isPlaying: false,
    });
  });
}

/** `watch` plays the record's way step by step. Without it, only the end is drawn. */
export function send(probe: Probe, watch: boolean): Promise<void> {
  return enqueue(async () => {
    const { traces, ...output } = await engine.labSend([probe]);
    const { picture, sent: earlier } = useLab.getState();
    const [trace] = traces;
    if (!picture || !trace) return;
    const known = earlier.findIndex((old) => isSameProbe(old.probe, probe));
    const sent =
      known >= 0 ? earlier.with(known, { probe, trace }) : [...earlier, { probe, trace }].slice(-MOST_PROBES);
    useLab.setState({
      picture: { ...picture, ...output },
      before: watch ? picture : null,
      sent,
      probes: sent.map((each) => each.probe),
      chosen: known >= 0 ? known : sent.length - 1,
      position: trace.steps.length,
      isPlaying: false,
    });
    if (watch) play();
  });
}

export function wind(milliseconds: number): void {
  void enqueue(async () => {
    const output = await engine.labWind(milliseconds);
    useLab.setState(({ picture }) => ({ picture: picture && { ...picture, ...output }, before: null }));
  });
}

export function openFiles(): void {
  void enqueue(async () => {
    await engine.labOpenFiles();
    showView('Records');
  });
}

// A new connection has a new, empty Lab.
useSession.subscribe(({ link }, before) => {
  if (link === 'connected' && before.link === 'lost' && useLab.getState().picture) reload();
});
