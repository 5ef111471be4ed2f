// Changing what is on the Lab's bench, and undoing it.
import type { Reading, Setup } from '../../../../app/features/lab/api.ts';
import { showToast } from '../../../engine/toasts.ts';
import type { Lesson } from '../lessons/lesson.ts';
import { useLab, type Bench, type OwnCode } from './lab-store.ts';
import { reload, send, settled, wind } from './running.ts';

const NO_CODE: OwnCode = { text: '', context: {}, assumptions: [], fault: null, behind: null };
/** Half a word is seldom Python, so code is read only once the typing pauses. */
const TYPING_PAUSE = 250;

let lastField: string | undefined;

function currentBench(): Bench {
  const { title, lesson, isAttempted, setup, probes, notices, ownCode } = useLab.getState();
  return { title, lesson, isAttempted, setup, probes, notices, ownCode };
}

function change(changes: Partial<Bench>, field?: string, delay = 0): void {
  const { past, picture } = useLab.getState();
  const isSameEdit = field !== undefined && field === lastField;
  lastField = field;
  useLab.setState({
    ...changes,
    past: isSameEdit || !picture ? past : [...past, currentBench()],
    future: [],
  });
  reload(delay);
}

/** Edits in a row that name the same `field` are undone as one. */
export function edit(make: (setup: Setup) => Setup, field?: string): void {
  const { setup, ownCode, isBusy } = useLab.getState();
  // An edit of a set-up that is older than the code would take the newer lines out of the code again.
  if (ownCode?.behind !== 'diagram')
    change({ setup: make(setup), ownCode: ownCode && { ...ownCode, behind: 'code' } }, field);
  else if (isBusy) void settled().then(() => setTimeout(() => edit(make, field)));
  else
    showToast({
      severity: 'alert',
      text: 'The diagram can be changed once the fault in the code is mended.',
    });
}

export function typeCode(text: string): void {
  const ownCode = useLab.getState().ownCode ?? NO_CODE;
  change({ ownCode: { ...ownCode, text, behind: 'diagram' } }, 'code', TYPING_PAUSE);
}

/** Gives an assumption another answer, or with null its own again. */
export function assume(id: string, answer: string | null): void {
  const code = useLab.getState().ownCode;
  if (!code) return;
  const { [id]: _, ...others } = code.context.choices ?? {};
  const choices = answer === null ? others : { ...others, [id]: answer };
  change({ ownCode: { ...code, context: { ...code.context, choices }, behind: 'diagram' } });
}

/** `path` is the file that was read, if it was not pasted. */
export function openReading({ setup, notices, assumptions, code }: Reading, path?: string): void {
  const ownCode = code === null ? null : { ...NO_CODE, text: code, context: { path }, assumptions };
  openSetup(path?.split(/[\\/]/).at(-1) ?? (code === null ? 'Pasted config' : 'Pasted code'), setup, {
    notices,
    ownCode,
  });
}

export function openSetup(title: string, setup: Setup, rest: Partial<Bench> = {}): void {
  useLab.setState({ sent: [], isStreaming: false, isPlaying: false });
  change({ title, setup, lesson: null, isAttempted: false, probes: [], notices: [], ownCode: null, ...rest });
}

export function openLesson(lesson: Lesson): void {
  openSetup(lesson.title, lesson.setup, { lesson, probes: lesson.probes });
}

export function attempt(lesson: Lesson): void {
  const { setup = lesson.setup, probes = lesson.probes, wind: time } = lesson.attempt;
  // Files rotate because of what they already hold, so the attempt comes on top of the lesson's own records.
  const isOnTop = time !== undefined || (lesson.isAboutRotation === true && !lesson.attempt.setup);
  change({ setup, probes: isOnTop ? lesson.probes : probes, isAttempted: true, ownCode: null });
  if (time !== undefined) wind(time);
  if (isOnTop) probes.forEach((probe) => void send(probe, false));
}

export function undo(): void {
  const { past, future } = useLab.getState();
  restore(past.at(-1), { past: past.slice(0, -1), future: [...future, currentBench()] });
}

export function redo(): void {
  const { past, future } = useLab.getState();
  restore(future.at(-1), { past: [...past, currentBench()], future: future.slice(0, -1) });
}

function restore(bench: Bench | undefined, history: { past: Bench[]; future: Bench[] }): void {
  if (!bench) return;
  lastField = undefined;
  useLab.setState({ ...bench, ...history });
  reload();
}
