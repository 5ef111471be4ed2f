// The answers to the calls that belong to no feature.
import { homedir } from 'node:os';
import { InputError } from '../../core/input-error.ts';
import { Watermark } from '../../core/query/run/watermark.ts';
import { packageVersion } from '../package-info.ts';
import type { Answers, EngineApi } from '../protocol/api.ts';
import { bytesOf, LogRecord } from '../records/log-record.ts';
import { toDetail, toJson } from '../records/record-forms.ts';
import { problemOf } from '../search/query-problem.ts';
import { rowsOf } from '../search/table-rows.ts';
import { topValues } from '../search/top-values.ts';
import { absolutePath } from '../user-paths.ts';
import type { Engine } from '../workspace/engine.ts';
import { browse } from './list-folder.ts';
import type { PageSession } from './page-session.ts';

const MAX_COPY_BYTES = 128 << 20;

export function coreAnswers(engine: Engine, session: PageSession): Answers<EngineApi> {
  const { saved } = engine;
  return {
    hello() {
      session.sendEverything();
      return {
        version: packageVersion(),
        home: homedir(),
        preferences: saved.preferences,
        notices: saved.notices,
      };
    },
    ping: () => undefined,
    open: ({ paths, reading, demo }) => engine.open({ paths, reading, demo }),
    addSources: (paths) => engine.addSources(paths),
    removeSource: (family) => engine.removeSource(family),
    close: () => engine.close(),
    browse: (path) => browse(absolutePath(path ?? '.')),
    recent: () => saved.recent,
    forgetRecent: (id) => saved.forget(id),
    savePreferences: (changes) => saved.savePreferences(changes, session),
    restoredQuery: () => (engine.opened?.isRestored ? engine.opened.query : ''),
    lastQuery: () => engine.opened?.query ?? '',

    setQuery: (text) => problemOf(() => session.setQuery(text)),
    endOfLog: () => Watermark.idsAtEnd(session.query().workspace.store),
    clearThrough(ids) {
      const { text, workspace } = session.query();
      session.setQuery(text, new Watermark(workspace.store, ids));
    },
    rows: (scope, start, count) =>
      session.withRows(scope, () => {
        const rows = rowsOf(session.query(), { scope, start, count });
        return { revision: session.revision, start, rows };
      }),
    countRows: (scope) => session.withRows(scope, () => session.query().rows(scope).length),
    record(id) {
      const [record] = session.matches().log.read([id]);
      const { highlighter } = session.query();
      return record ? highlighter.guard(() => toDetail(record, highlighter)) : null;
    },
    locate: (scope, id) => session.withRows(scope, () => session.query().rows(scope).locate(id)),
    rowAtTime: (scope, time) => session.withRows(scope, () => session.query().rows(scope).rowAtTime(time)),
    topValues: (...asked) => topValues(session.query().run, ...asked),
    async findLoggers(text, limit) {
      const { findLoggers } = await import('../../core/query/run/find-loggers.ts');
      const { workspace, run } = session.query();
      return findLoggers(workspace.store, run.selection, text, limit);
    },
    copy(scope, start, count, as) {
      const refs = session.query().rows(scope).slice(start, count);
      if (refs.reduce((sum, ref) => sum + bytesOf(ref), 0) > MAX_COPY_BYTES)
        throw new InputError(
          `Cannot copy more than ${MAX_COPY_BYTES >> 20} MiB. Export the records to a file instead.`,
        );
      return LogRecord.read(refs)
        .flatMap((record) => (as === 'json' ? JSON.stringify(toJson(record)) : (record.text?.text ?? [])))
        .join('\n');
    },
  };
}
