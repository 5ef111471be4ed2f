import { useState } from 'react';
import type { LabApi } from '../../../../app/features/lab/api.ts';
import { Dialog } from '../../../controls/dialog.tsx';
import { Problem } from '../../../controls/problem.tsx';
import { engineWith, reasonOf } from '../../../engine/connection.ts';
import { TextField } from '../editors/fields.tsx';
import { openReading } from '../state/setup-history.ts';

const engine = engineWith<LabApi>();

export function ReadDialog({ onClose }: { onClose: () => void }) {
  const [source, setSource] = useState({ text: '', path: '' });
  const [refusal, setRefusal] = useState<string>();
  const path = source.path.trim();
  const read = async () => {
    openReading(await engine.labRead(path ? { path } : { text: source.text }), path || undefined);
    onClose();
  };
  return (
    <Dialog title="Your own config" className="lab-dialog" onClose={onClose}>
      <form
        onSubmit={(event) => {
          event.preventDefault();
          read().catch((failure: unknown) => setRefusal(reasonOf(failure)));
        }}
      >
        <textarea
          className="lab-code"
          aria-label="Config"
          placeholder="Paste the Python that sets logging up, Django's settings, a dictConfig as JSON, YAML or TOML, or a fileConfig"
          spellCheck={false}
          data-first-focus
          value={source.text}
          onChange={(event) => setSource({ text: event.target.value, path: '' })}
        />
        <TextField
          label="Or a path"
          hint="~/shop/settings.py"
          value={source.path}
          onChange={(typed) => setSource({ ...source, path: typed })}
        />
        {refusal && <Problem>{refusal}</Problem>}
        <div className="lab-row">
          <span className="faint spacer">
            No code is run, and no log or address that it names is touched.
          </span>
          <button type="submit" className="button primary" disabled={!path && !source.text.trim()}>
            Load
          </button>
        </div>
      </form>
    </Dialog>
  );
}
