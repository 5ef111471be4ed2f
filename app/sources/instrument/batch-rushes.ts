import type { Socket } from 'node:net';

/** Lines come in a rush if there are this many bytes of them in this many milliseconds. */
const RUSH = { bytes: 16_384, within: 20 };
const PAUSE = 5;

/**
 * Leaves a process that sends in a rush to fill its socket for a moment between reads. Waking this process for each
 * line cost the sender more than all the rest of a record did. The socket has to have no room to read ahead.
 */
export function batchRushes(socket: Socket): void {
  let [since, bytes] = [0, 0];
  socket.on('data', ({ length }: string) => {
    const now = performance.now();
    if (now - since > RUSH.within) [since, bytes] = [now, now - since > 2 * RUSH.within ? 0 : bytes / 4];
    bytes += length;
    // A full read means that more is waiting already.
    if (bytes < RUSH.bytes || length >= 65_536) return;
    socket.pause();
    setTimeout(() => socket.resume(), PAUSE);
  });
}
