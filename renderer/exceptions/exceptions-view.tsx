// The tracebacks of the matching records, grouped by fault, with a sample of the chosen group.
import '../records/detail/detail.css';
import './exceptions.css';

import { ArrowRight, CircleCheck, LoaderCircle } from 'lucide-react';
import { useCallback, useState } from 'react';
import type { ExceptionGroup } from '../../app/protocol/exceptions.ts';
import { clearChoices, toggleChoice, valuesOf } from '../../core/query/edit.ts';
import { Placard } from '../controls/placard.tsx';
import { Problem } from '../controls/problem.tsx';
import { Split } from '../controls/split.tsx';
import { engine } from '../engine/connection.ts';
import { useSession } from '../engine/session.ts';
import { useAnswer } from '../engine/use-answer.ts';
import { showView } from '../frame/current-view.ts';
import { QueryBar } from '../query/query-bar.tsx';
import { editQuery } from '../query/query-store.ts';
import { RecordText } from '../records/detail/record-text.tsx';
import { countOf, formatCount } from '../text/quantities.ts';
import { GROUP_TABLE_ID, GroupTable } from './group-table.tsx';
import { useGroups } from './use-groups.ts';

const FIELD = 'exception_group';

const focusGroups = () => document.getElementById(GROUP_TABLE_ID)?.focus();

function showRecords(id: string): void {
  const subject = valuesOf(FIELD);
  const term = { kind: 'equals', field: FIELD, value: id } as const;
  editQuery((text) => toggleChoice(clearChoices(text, subject), subject, term, 'included'));
  showView('Records');
}

export function ExceptionsView() {
  const { value, failure, isFirstPass } = useGroups();
  const [chosen, setChosen] = useState<string>();
  const isReading = useSession(
    ({ workspace, result }) => workspace?.indexing !== null || result?.searching !== null,
  );
  const groups = value?.groups ?? [];
  const selected = groups.find(({ id }) => id === chosen) ?? groups[0];
  const progress = value ? value.progress : 0;
  const isBusy = isReading || progress !== null;

  return (
    <>
      <QueryBar onLeave={focusGroups}>{null}</QueryBar>
      <div className="exceptions-summary">
        {value && (
          <p className="spacer">
            {countOf(value.tracebacks, 'traceback')} in {countOf(value.groupCount, 'group')}
            {groups.length < value.groupCount && `. The first ${formatCount(groups.length)} are shown.`}
          </p>
        )}
        {failure && <Problem>{failure}</Problem>}
        {!failure && progress !== null && isFirstPass && (
          <progress aria-label="Grouping tracebacks" value={progress} />
        )}
      </div>
      {selected ? (
        <Split
          name="exception"
          side="bottom"
          size={Math.round(innerHeight * 0.4)}
          least={90}
          pane={<Sample group={selected} />}
        >
          <GroupTable groups={groups} selected={selected} onSelect={setChosen} onShow={showRecords} />
        </Split>
      ) : (
        <Placard
          icon={isBusy ? LoaderCircle : CircleCheck}
          title={isBusy ? 'No tracebacks so far' : 'No tracebacks'}
        >
          None of the matching records carries a Python traceback or a JavaScript stack.
        </Placard>
      )}
    </>
  );
}

function Sample({ group }: { group: ExceptionGroup }) {
  const { sample } = group;
  const query = useSession((session) => session.result?.query);
  const askRecord = useCallback(() => engine.record(sample), [sample]);
  const { value: record, failure } = useAnswer(askRecord, query);
  return (
    <section className="detail exception-sample" aria-label="Sample traceback">
      <div className="detail-bar">
        <p className="clip spacer">
          <strong>{group.type}</strong>{' '}
          <span className="faint">first of {countOf(group.count, 'record')}</span>
        </p>
        <button type="button" className="button small primary" onClick={() => showRecords(group.id)}>
          Show records
          <ArrowRight />
        </button>
      </div>
      {failure && <Problem>{failure}</Problem>}
      {record && <RecordText record={record} raw={false} />}
    </section>
  );
}
