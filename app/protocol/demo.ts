// The demo shop, as a source and as something to steer.

/** In records per second. */
export const DEMO_RATES = [1, 5, 50, 500] as const;
export const DEFAULT_DEMO_RATE = 5;
export const MAX_SEED = 2 ** 32 - 1;

export interface DemoRequest {
  /** The same seed gives the same records. */
  seed?: number;
}

export type DemoRate = (typeof DEMO_RATES)[number];

/** An incident resumes a shop that is paused. */
export type DemoCommand = { kind: 'pause' | 'resume' | 'incident' } | { kind: 'rate'; rate: DemoRate };

export interface DemoState {
  paused: boolean;
  rate: number;
  /** One is under way. */
  incident: boolean;
  /** How near all.log is to its next rotation, from 0 to 1. */
  filled: number;
  /** How often all.log has rotated since the demo was opened. */
  rotations: number;
}
