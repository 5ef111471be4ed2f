// Notices a socket that died without closing, as one does when a laptop sleeps or a tunnel's network goes.

const BEAT = 2000;
/** Silence counts in beats rather than time, so that a page which was itself asleep asks before it gives up. */
const PING_AFTER = 2;
const GIVE_UP_AFTER = 6;

interface Options {
  ping: () => Promise<unknown>;
  onSilence: () => void;
  signal: AbortSignal;
}

export function startHeartbeat(socket: WebSocket, { ping, onSilence, signal }: Options): void {
  let silentBeats = 0;
  socket.addEventListener('message', () => (silentBeats = 0), { signal });
  const timer = setInterval(() => {
    silentBeats++;
    // A ping that fails is silence too.
    if (silentBeats === PING_AFTER) ping().catch(() => undefined);
    if (silentBeats === GIVE_UP_AFTER) onSilence();
  }, BEAT);
  signal.addEventListener('abort', () => clearInterval(timer));
}
