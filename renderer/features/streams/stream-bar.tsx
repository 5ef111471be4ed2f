import './stream-bar.css';

import { ArrowRightToLine, RadioTower, RotateCw, Square, SquareTerminal } from 'lucide-react';
import type { StreamCommand, StreamsApi } from '../../../app/features/streams/api.ts';
import type { StreamState } from '../../../app/protocol/streams.ts';
import { deferred } from '../../controls/deferred.tsx';
import { engineWith } from '../../engine/connection.ts';
import { useSession } from '../../engine/session.ts';
import { reportFailure } from '../../engine/toasts.ts';
import { ConnectHelp } from './connect-help.tsx';
import { SaveStream } from './save-stream.tsx';

const engine = engineWith<StreamsApi>();

const InstrumentBar = deferred(async () => (await import('./instrument-bar.tsx')).InstrumentBar);

const ICONS = {
  stdin: ArrowRightToLine,
  pipe: ArrowRightToLine,
  command: SquareTerminal,
  listen: RadioTower,
};

/** A row for each stream that is open. */
export function StreamBar() {
  const streams = useSession((session) => session.workspace?.streams);
  return (
    <>
      {streams?.some(({ instrument }) => instrument) && <InstrumentBar />}
      {streams?.map((stream) => (
        <StreamRow key={stream.name} stream={stream} />
      ))}
    </>
  );
}

function StreamRow({ stream: { name, kind, label, phase, status, port } }: { stream: StreamState }) {
  const Icon = ICONS[kind];
  const send = (command: StreamCommand) => void engine.controlStream(name, command).catch(reportFailure);
  return (
    <section className="stream-bar" aria-label={`Stream ${name}`} data-phase={phase}>
      <Icon />
      <strong className="clip" data-kind={kind} title={label}>
        {label}
      </strong>
      <span className="stream-status clip spacer" role="status" title={status}>
        {status}
      </span>
      {port !== null && <ConnectHelp port={port} />}
      {kind === 'command' && (
        <>
          {/* Not `disabled`, which would drop the keyboard's focus. */}
          <button
            type="button"
            className="button small outlined"
            aria-disabled={phase !== 'running'}
            onClick={() => phase === 'running' && send('stop')}
          >
            <Square />
            Stop
          </button>
          <button type="button" className="button small outlined" onClick={() => send('restart')}>
            <RotateCw />
            Restart
          </button>
        </>
      )}
      <SaveStream name={name} />
    </section>
  );
}
