// What the Lab shows. The page holds the set-up; the engine holds what has come of it.
import { create } from 'zustand';
import type {
  Assumption,
  Code,
  CodeContext,
  CodeFault,
  LabOutput,
  LabState,
  Probe,
  Setup,
  Trace,
} from '../../../../app/features/lab/api.ts';
import { EMPTY_SETUP } from '../../../../core/lab/setup.ts';
import type { Lesson } from '../lessons/lesson.ts';

/** Python that the user has loaded or typed. It is kept as it is, apart from the edits that the diagram makes in it. */
export interface OwnCode {
  text: string;
  context: CodeContext;
  assumptions: Assumption[];
  fault: CodeFault | null;
  /** Which of the two has yet to follow an edit of the other. */
  behind: 'code' | 'diagram' | null;
}

/** What undo brings back. */
export interface Bench {
  title: string;
  lesson: Lesson | null;
  isAttempted: boolean;
  setup: Setup;
  /** Sent again after each edit, so that its effect shows at once. */
  probes: Probe[];
  notices: string[];
  ownCode: OwnCode | null;
}

export interface Sent {
  probe: Probe;
  trace: Trace;
}

interface Lab extends Bench {
  past: Bench[];
  future: Bench[];
  /** The last set-up that the engine took, and what it made of it. */
  picture: (LabState & { setup: Setup }) | null;
  refusal: string | null;
  /** Without code of the user's own: the picture's set-up, written as Python. */
  writtenCode: Code | null;
  sent: Sent[];
  /** The record of `sent` that is drawn, and how many of its steps. */
  chosen: number;
  position: number;
  /** The output from before that record was sent, while it is still on its way. */
  before: LabOutput | null;
  isPlaying: boolean;
  isStreaming: boolean;
  isBusy: boolean;
}

export const useLab = create<Lab>(() => ({
  title: '',
  lesson: null,
  isAttempted: false,
  setup: EMPTY_SETUP,
  probes: [],
  notices: [],
  ownCode: null,
  past: [],
  future: [],
  picture: null,
  refusal: null,
  writtenCode: null,
  sent: [],
  chosen: 0,
  position: 0,
  before: null,
  isPlaying: false,
  isStreaming: false,
  isBusy: false,
}));

export type Picture = NonNullable<Lab['picture']>;
