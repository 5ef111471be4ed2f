import type { Socket } from 'node:net';

/** Lines are read in batches once there are this many bytes of them in this many milliseconds. */
const STEADY = { bytes: 1024, within: 50 };
/** About how much a pause lets gather. A socket holds several times this. */
const BATCH_BYTES = 16_384;
const PAUSE = { least: 5, most: 25 };

/**
 * Leaves a process that sends steadily to fill its socket for a moment between reads. Waking this process for each
 * line cost the sender more than all the rest of a record did. The socket has to have no room to read ahead.
 */
export function batchRushes(socket: Socket): void {
  let [since, bytes] = [0, 0];
  socket.on('data', ({ length }: string) => {
    const now = performance.now();
    if (now - since > STEADY.within) [since, bytes] = [now, now - since > 2 * STEADY.within ? 0 : bytes / 4];
    bytes += length;
    // A full read means that more is waiting already.
    if (bytes < STEADY.bytes || length >= 65_536) return;
    socket.pause();
    setTimeout(() => socket.resume(), length > BATCH_BYTES ? PAUSE.least : PAUSE.most);
  });
}
