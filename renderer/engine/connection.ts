// The socket to the engine, opened again for as long as the page lives.
import { createBirpc } from 'birpc';
import type { EngineApi, PageApi } from '../../app/protocol/api.ts';
import { useSession } from './session.ts';

const RETRY_DELAY = 1000;
const GONE = 'The engine is not answering.';

const page: PageApi = {
  workspaceChanged(workspace) {
    useSession.setState(({ result }) => ({
      workspace,
      result: result?.workspace === workspace?.id ? result : null,
    }));
  },
  resultChanged(result) {
    if (result.workspace === useSession.getState().workspace?.id) useSession.setState({ result });
  },
};

let socket: WebSocket | undefined;
let receive: (message: unknown) => void;

const rpc = createBirpc<EngineApi, PageApi>(page, {
  post(message: string) {
    if (socket?.readyState !== WebSocket.OPEN) throw new Error(GONE);
    socket.send(message);
  },
  on(listener) {
    receive = listener;
  },
  serialize: JSON.stringify,
  deserialize: JSON.parse,
  // A call takes as long as its log is large. A dead engine shows as a closed socket instead.
  timeout: -1,
});

/** Every call rejects while the engine is away. */
export const engine: EngineApi = rpc;

export function connect(): void {
  const token = new URLSearchParams(location.search).get('token') ?? '';
  const opened = new WebSocket(`ws://${location.host}/socket?token=${encodeURIComponent(token)}`);
  socket = opened;
  opened.addEventListener('message', (event) => receive(event.data));
  opened.addEventListener('open', () => {
    engine.hello().then(
      (welcome) => useSession.setState({ link: 'connected', welcome }),
      () => opened.close(),
    );
  });
  opened.addEventListener('close', () => {
    useSession.setState({ link: 'lost' });
    void Promise.all(rpc.$rejectPendingCalls(({ reject }) => reject(new Error(GONE))));
    setTimeout(connect, RETRY_DELAY);
  });
}

/** The line to show for a failed call. */
export function reasonOf(failure: unknown): string {
  const hasMessage = typeof failure === 'object' && failure !== null && 'message' in failure;
  return String(hasMessage ? failure.message : failure);
}
