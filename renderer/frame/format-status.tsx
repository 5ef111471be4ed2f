import { useState } from 'react';
import type { SourceState, WorkspaceState } from '../../app/protocol/workspace.ts';
import { Flyout } from '../controls/flyout.tsx';
import { showPicker } from '../open/opening.ts';
import { countOf, formatBytes } from '../text/quantities.ts';

const PLAIN = 'Plain lines';

/** The format in use. Behind it: how each source is read, and the way to have it read otherwise. */
export function FormatStatus({ workspace: { sources, request } }: { workspace: WorkspaceState }) {
  const [open, setOpen] = useState(false);
  const [first = PLAIN, ...others] = new Set(
    sources.flatMap(({ formats }) => formats.map(({ format }) => format)),
  );
  const change = () => {
    setOpen(false);
    showPicker(request);
  };
  const trigger = (
    <button type="button" className="status-item format-status" title="How the logs are read">
      <span className="mono clip">{first}</span>
      {others.length > 0 && <span>and {others.length} more</span>}
    </button>
  );
  return (
    <Flyout label="How the logs are read" align="start" open={open} onOpenChange={setOpen} trigger={trigger}>
      {sources.map((source) => (
        <SourceReading key={source.name} source={source} />
      ))}
      {request.paths.length > 0 && (
        <div>
          <button type="button" className="button outlined" onClick={change}>
            Change the format, encoding or zone…
          </button>
        </div>
      )}
    </Flyout>
  );
}

function SourceReading({ source: { name, path, files, formats, encoding } }: { source: SourceState }) {
  const bytes = files.reduce((sum, file) => sum + file.bytes, 0);
  return (
    <div className="source-reading">
      <p title={path}>
        <strong>{name}</strong>{' '}
        <span className="faint">
          {countOf(files.length, 'file')} · {formatBytes(bytes)} · {encoding}
        </span>
      </p>
      {formats.length === 0 && <p className="faint">No known format fits, so each line is a record.</p>}
      {formats.map(({ format, datefmt, preset }) => (
        <div key={`${format} ${datefmt}`}>
          <code>{format}</code>
          <p className="faint">
            {preset === null ? 'As given' : `Detected as ${preset}`}
            {datefmt !== null && `, with the date format ${datefmt}`}
          </p>
        </div>
      ))}
    </div>
  );
}
