import type { RecordDetail } from '../../../app/protocol/records.ts';
import { Coloured } from '../../controls/coloured.tsx';
import { formatCount } from '../../text/quantities.ts';
import { RECORD_TEXT_ID } from '../table/table-actions.ts';
import { tracebackLines } from './traceback-lines.ts';

/** Laying out more than this would freeze the page. */
const MOST_CHARACTERS = 200_000;

export function RecordText({ record, raw }: { record: RecordDetail; raw: boolean }) {
  const whole = raw ? record.raw : record.message;
  const text = whole.slice(0, MOST_CHARACTERS);
  const highlights = raw ? [] : record.messageHighlights;
  const colours = raw ? [] : record.colours;
  const tracebackAt = Math.min((raw ? null : record.tracebackAt) ?? Infinity, text.length);
  return (
    <div
      id={RECORD_TEXT_ID}
      className="record-text"
      role="group"
      aria-label={raw ? 'Raw text' : 'Message'}
      tabIndex={0}
    >
      <pre>
        <Coloured text={text} colours={colours} highlights={highlights} to={tracebackAt} />
      </pre>
      {tracebackAt < text.length && (
        <pre className="traceback">
          {tracebackLines(text, tracebackAt).map(({ kind, start, end }) => (
            <span key={start} data-line={kind}>
              <Coloured text={text} colours={colours} highlights={highlights} from={start} to={end} />
            </span>
          ))}
        </pre>
      )}
      {text.length < whole.length && (
        <p className="faint">
          {formatCount(whole.length - text.length)} more characters are not shown. Copy the record to get
          them.
        </p>
      )}
    </div>
  );
}
