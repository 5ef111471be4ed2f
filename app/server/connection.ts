// Joins a page's WebSocket to a session of its own.
import { createBirpc } from 'birpc';
import type { WebSocket } from 'ws';
import { z } from 'zod';
import { messageOf } from '../../core/input-error.ts';
import type { PageApi } from '../protocol/api.ts';
import type { Seat } from '../workspace/workspaces.ts';
import { callTableFor } from './call-table.ts';
import type { FirstRows } from './first-rows.ts';
import { PageSession } from './page-session.ts';

const CLOSE_BAD_MESSAGE = 1007;
/** A page that answers no ping within this is gone, and what is sent to it would only pile up. */
const PING_INTERVAL = 30_000;

/** A birpc request. Pages send nothing else, since the engine's own messages need no answer. */
const request = z.object({
  t: z.literal('q'),
  i: z.string().optional(),
  m: z.string(),
  a: z.array(z.unknown()),
});

interface Options {
  readonly firstRows: FirstRows | undefined;
  /** Whether the connection named its workspace. One that did not may know nothing of newer events. */
  readonly isNamed: boolean;
}

export function connectPage(socket: WebSocket, seat: Seat, { firstRows, isNamed }: Options): void {
  const session = new PageSession(seat.engine, {
    workspaceChanged: (workspace) => void page.workspaceChanged(workspace),
    resultChanged: (result) => void page.resultChanged(result),
    watchMatched: (report) => void page.watchMatched(report),
    preferencesChanged: (changes) => void page.preferencesChanged(changes),
  });
  const stopHearing = seat.engine.saved.onPreferences((changes, author) => {
    if (isNamed && author !== session) session.page.preferencesChanged(changes);
  });
  const table = callTableFor(session);
  const call = (name: string, parameters: unknown[]) => {
    if (name === 'rows') firstRows?.noteAsked();
    // A page that was greeted before its logs had opened would show the start page for a moment.
    return name === 'hello' && seat.ready
      ? seat.ready.then(() => table(name, parameters))
      : table(name, parameters);
  };
  const page = createBirpc<PageApi>(
    {},
    {
      eventNames: ['workspaceChanged', 'resultChanged', 'watchMatched', 'preferencesChanged'],
      resolver:
        (name) =>
        (...parameters: unknown[]) =>
          call(name, parameters),
      serialize: (message: { e?: unknown }) =>
        JSON.stringify({ ...message, e: message.e && { message: messageOf(message.e) } }),
      post: (text: string) => socket.send(text),
      on: (receive) =>
        socket.on('message', (data: Buffer) => {
          try {
            receive(request.parse(JSON.parse(data.toString())));
          } catch {
            socket.close(CLOSE_BAD_MESSAGE, 'Not a Logloom request.');
          }
        }),
    },
  );
  dropWhenSilent(socket);
  socket.on('close', () => {
    stopHearing();
    session.dispose();
    seat.leave();
  });
  // An oversized or broken frame raises an error, which needs no handling because `close` follows.
  socket.on('error', () => undefined);
}

function dropWhenSilent(socket: WebSocket): void {
  let hasAnswered = true;
  const timer = setInterval(() => {
    if (hasAnswered) socket.ping();
    else socket.terminate();
    hasAnswered = false;
  }, PING_INTERVAL);
  socket.on('pong', () => (hasAnswered = true)).on('close', () => clearInterval(timer));
}
