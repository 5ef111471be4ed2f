import { expect, onTestFinished, test, vi } from 'vitest';
import { startHeartbeat } from '../../../renderer/engine/heartbeat.ts';

test.each([
  ['soon', false, 12],
  ['only after two minutes while logs are being opened', true, 120],
])('a silent engine is given up on %s', (_, isOpening, seconds) => {
  vi.useFakeTimers();
  onTestFinished(() => void vi.useRealTimers());
  const given = new AbortController();
  const options = { ping: async () => {}, onSilence: () => given.abort(), signal: given.signal };
  startHeartbeat(new EventTarget(), { ...options, isOpening: () => isOpening });
  vi.advanceTimersByTime(1000 * (seconds - 1));
  expect(given.signal.aborted).toBe(false);
  vi.advanceTimersByTime(1000);
  expect(given.signal.aborted).toBe(true);
});
