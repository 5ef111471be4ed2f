import './sql.css';

import { Database, Play, Square } from 'lucide-react';
import { useEffect, useRef, type KeyboardEvent } from 'react';
import { Placard } from '../controls/placard.tsx';
import { useSession } from '../engine/session.ts';
import { QueryBar } from '../query/query-bar.tsx';
import { countOf } from '../text/quantities.ts';
import { ResultGrid } from './result-grid.tsx';
import { cancelSql, EXAMPLES, runSql, useSql } from './sql-store.ts';

/** A statement this quick is run again as records arrive. */
const QUICK = 1000;
const REFRESH_EVERY = 2000;

export function SqlView() {
  const { text, result, failure, isRunning } = useSql();
  const editor = useRef<HTMLTextAreaElement>(null);
  useFreshResult();
  const onKeyDown = (event: KeyboardEvent) => {
    if (event.key !== 'Enter' || !(event.ctrlKey || event.metaKey)) return;
    event.preventDefault();
    void runSql();
  };
  const tryExample = (statement: string) => {
    useSql.setState({ text: statement });
    void runSql();
  };

  return (
    <>
      <QueryBar onLeave={() => editor.current?.focus()}>{null}</QueryBar>
      <div className="sql-editor">
        <textarea
          ref={editor}
          className="mono"
          aria-label="SQL"
          rows={4}
          spellCheck={false}
          value={text}
          onChange={(event) => useSql.setState({ text: event.target.value })}
          onKeyDown={onKeyDown}
        />
        <div className="sql-actions">
          <button type="button" className="button primary" title="Ctrl+Enter" onClick={() => void runSql()}>
            <Play /> Run
          </button>
          <button type="button" className="button outlined" disabled={!isRunning} onClick={cancelSql}>
            <Square /> Cancel
          </button>
          {EXAMPLES.map(([name, statement]) => (
            <button key={name} type="button" className="button" onClick={() => tryExample(statement)}>
              {name}
            </button>
          ))}
          <span className="spacer" />
          <span className="faint" role="status">
            {result &&
              `${result.isCut ? 'The first ' : ''}${countOf(result.rows.length, 'row')} in ${Math.round(result.milliseconds)} ms`}
          </span>
        </div>
        {failure && (
          <p className="sql-fault" role="alert">
            {failure}
          </p>
        )}
      </div>
      {result ? (
        <ResultGrid result={result} />
      ) : (
        <Placard icon={Database} title={isRunning ? 'Running' : 'Ask in SQL'}>
          The table <code>logs</code> holds the records that match the filter, with the columns time, level,
          levelno, logger, message, fields, file and line. Reach a field with{' '}
          <code>fields -&gt;&gt; 'name'</code>.
        </Placard>
      )}
    </>
  );
}

/** Runs the last statement again when the filter changes and, if it is quick, when records arrive. */
function useFreshResult(): void {
  useEffect(() => {
    const stateOf = () => useSession.getState().result;
    let seen = stateOf();
    const timer = setInterval(() => {
      const { ran, result, isRunning } = useSql.getState();
      if (ran === null || isRunning || stateOf()?.matches === seen?.matches || result!.milliseconds > QUICK)
        return;
      seen = stateOf();
      void runSql(ran);
    }, REFRESH_EVERY);
    const unsubscribe = useSession.subscribe(({ result }, before) => {
      const { ran } = useSql.getState();
      if (ran !== null && result?.query !== before.result?.query) void runSql(ran);
    });
    return () => {
      clearInterval(timer);
      unsubscribe();
    };
  }, []);
}
