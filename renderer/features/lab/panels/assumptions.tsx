// What reading the code had to take on trust, each with the way to flip it.
import { CircleHelp, RotateCcw } from 'lucide-react';
import { useId } from 'react';
import type { Assumption } from '../../../../app/features/lab/api.ts';
import { IconButton } from '../../../controls/icon-button.tsx';
import { LineLink } from '../code/line-link.tsx';
import { useLab } from '../state/lab-store.ts';
import { assume } from '../state/setup-history.ts';
import { Sentence } from '../wording/sentence.tsx';

export function Assumptions() {
  const assumptions = useLab((lab) => lab.ownCode?.assumptions);
  if (!assumptions?.length) return null;
  return (
    <section aria-label="Assumed">
      <h2 className="caption">Assumed</h2>
      <ul className="lab-findings">
        {assumptions.map((assumption) => (
          <li key={assumption.id}>
            <CircleHelp />
            <div>
              <p>
                <Sentence>{assumption.text}</Sentence> <LineLink line={assumption.line} />
              </p>
              {assumption.value !== null && <Answer {...assumption} value={assumption.value} />}
            </div>
          </li>
        ))}
      </ul>
    </section>
  );
}

function Answer({ id, value, alternatives, isOpen, isChosen }: Assumption & { value: string }) {
  const list = useId();
  const label = `Assume for ${id}`;
  const options = [value, ...alternatives].toSorted().map((answer) => <option key={answer}>{answer}</option>);
  const take = ({ value: answer }: { value: string }) => answer !== value && assume(id, answer);
  return (
    <div className="lab-row lab-answer">
      {isOpen ? (
        <>
          <input
            key={value}
            className="text-box mono"
            aria-label={label}
            list={list}
            spellCheck={false}
            placeholder={value}
            defaultValue={isChosen ? value : undefined}
            onBlur={({ target }) => target.value !== '' && take(target)}
            onKeyDown={({ key, currentTarget }) => key === 'Enter' && take(currentTarget)}
          />
          <datalist id={list}>{options}</datalist>
        </>
      ) : (
        <select
          className="text-box mono"
          aria-label={label}
          value={value}
          onChange={({ target }) => take(target)}
        >
          {options}
        </select>
      )}
      {isChosen && (
        <IconButton small icon={RotateCcw} label="Assume as at first" onClick={() => assume(id, null)} />
      )}
    </div>
  );
}
