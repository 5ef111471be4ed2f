import { ChevronRight } from 'lucide-react';
import type { ReadingOptions } from '../../app/protocol/workspace.ts';

const FIELDS = [
  {
    name: 'format',
    label: 'Format',
    example: 'Detected, or for example %(asctime)s %(levelname)s %(message)s',
  },
  { name: 'datefmt', label: 'Date format', example: '%Y-%m-%d %H:%M:%S' },
  { name: 'encoding', label: 'Encoding', example: 'utf-8, gbk, cp1252' },
  { name: 'tz', label: 'Time zone', example: 'UTC, Europe/Berlin' },
  {
    name: 'config',
    label: 'Logging config',
    example: 'The path of logging.ini, a dictConfig file or settings.py',
  },
] as const;

interface Props {
  reading: ReadingOptions;
  unfolded: boolean;
  onChange: (reading: ReadingOptions) => void;
}

export function ReadingFields({ reading, unfolded, onChange }: Props) {
  return (
    <details className="reading-fields" open={unfolded}>
      <summary>
        <ChevronRight />
        Reading options <span className="faint">Whatever you leave empty is detected.</span>
      </summary>
      <div>
        {FIELDS.map(({ name, label, example }) => (
          <label key={name}>
            {label}
            <input
              className="text-box mono"
              placeholder={example}
              spellCheck={false}
              data-first-focus={(unfolded && name === 'format') || undefined}
              value={reading[name] ?? ''}
              onChange={(event) => onChange({ ...reading, [name]: event.target.value })}
            />
          </label>
        ))}
      </div>
    </details>
  );
}
