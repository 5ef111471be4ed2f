// `logloom query`
import { parseQuery } from '../../core/query/language/parse.ts';
import { asksForRepeats, termsOf } from '../../core/query/language/syntax.ts';
import { needsText } from '../../core/query/run/evaluate.ts';
import { Search } from '../../core/query/run/search.ts';
import { Redactor } from '../../core/redaction/redactor.ts';
import { REDACTION_KINDS, type RedactionKind } from '../../core/redaction/rules.ts';
import { LogRecord } from '../records/log-record.ts';
import { QueryRun } from '../search/query-run.ts';
import { print, report, withProgress } from '../terminal/output.ts';
import { withSources, type OpenedLogs, type SourceOptions } from '../terminal/with-sources.ts';
import type { Workspace } from '../workspace/workspace.ts';
import { columnsOf } from '../workspace/workspace-state.ts';
import { ContextPicker } from './context-picker.ts';
import { RecordFeed, SETTLE_TIME } from './record-feed.ts';
import { csvPrinter, jsonPrinter, textPrinter } from './record-printers.ts';

export interface QueryOptions extends SourceOptions {
  query?: string;
  json?: boolean;
  csv?: boolean;
  count?: boolean;
  limit?: number;
  follow?: boolean;
  afterContext?: number;
  beforeContext?: number;
  context?: number;
  redact?: boolean;
  redactKinds?: RedactionKind[];
  redactFields?: string[];
}

export async function query(sources: string[], options: QueryOptions): Promise<void> {
  const text = options.query ?? '';
  const parsed = parseQuery(text);
  // A count by level, logger or file comes from the blocks' totals. In a query that also searches text, those terms are
  // searched too, to spare work.
  const searchesAllTerms = !options.count || needsText(parsed);
  let early: QueryRun | undefined;
  // Text is searched while the index is still coming in. A level's name has to wait, as the log may have its own, and
  // repeats are found among all records.
  const onOpen = (workspace: Workspace) => {
    if (needsText(parsed) && !asksForRepeats(parsed) && !termsOf(parsed).some(({ kind }) => kind === 'level'))
      early = new QueryRun(workspace, text, { searchesAllTerms });
  };
  // The columns of a CSV come from a sample of every log's text.
  const readsAnyText = needsText(parsed) || asksForRepeats(parsed) || options.csv === true;
  const textUse = readsAnyText ? 'any' : options.count ? 'none' : 'after-unpack';
  await withSources(sources, { ...options, onOpen, textUse }, async (opened) => {
    const { store, logs } = opened.workspace;
    const isPartial = options.follow === true && store.count === 0;
    const run = early ?? new QueryRun(opened.workspace, text, { searchesAllTerms, isPartial });
    opened.reportNotices();
    if (logs.families.length === 0 && sources.length > 0)
      report(`There are no logs in ${sources.join(', ')}${options.follow ? ' yet' : ''}.`);
    await withProgress(() => `Searching… ${Math.floor(100 * (run.progress ?? 1))}%`, run.search.finish());
    if (!options.count) {
      // Without a limit every match is printed, so its text is secured before a slow reader can hold things up.
      if (options.limit === undefined) {
        const files = store.blocks.flatMap((block) =>
          run.selection.of(block).selected > 0 ? block.file : [],
        );
        await withProgress(() => 'Unpacking…', opened.workspace.unpack(files));
      }
      const redactor = redactorOf(options);
      await printMatches(opened, run.search, options, redactor);
      for (const name of redactor?.names.unmet ?? [])
        report(`No printed record has a field named ${name}, so nothing was replaced for it.`);
      return;
    }

    const matches = store.blocks.reduce((sum, block) => sum + run.selection.of(block).selected, 0);
    await print(`${Math.min(matches, options.limit ?? Infinity)}\n`);
  });
}

function redactorOf({ redact, redactKinds, redactFields }: QueryOptions): Redactor | undefined {
  if (!redact && !redactKinds && !redactFields) return undefined;
  return new Redactor({ kinds: redactKinds ?? [...REDACTION_KINDS], fields: redactFields ?? [] });
}

function contextOf({ context, beforeContext, afterContext, limit }: QueryOptions): ContextPicker | undefined {
  const [before, after] = [beforeContext ?? context, afterContext ?? context];
  if (before === undefined && after === undefined) return undefined;
  return new ContextPicker({ before: before ?? 0, after: after ?? 0, limit: limit ?? Infinity });
}

async function printMatches(
  { workspace, shown, reportNotices }: OpenedLogs,
  search: Search,
  flags: QueryOptions,
  redactor: Redactor | undefined,
): Promise<void> {
  const { json, csv, limit, follow } = flags;
  const context = contextOf(flags);
  const options = { columns: csv ? columnsOf(workspace) : [], shown, redactor, hasContext: !!context };
  const printer = json ? jsonPrinter(options) : csv ? await csvPrinter(options) : textPrinter(options);
  const feed = new RecordFeed(workspace.store, search, context, (files) => workspace.unpack(files));
  const { sources } = workspace;
  let hasEnded = !follow;
  // Following ends with the streams, unless files were opened beside them.
  if (workspace.request.paths.length === 0) void sources.finished?.then(() => (hasEnded = true));

  /** A slow reader holds up the output, but tail retention goes on copying what arrives meanwhile. */
  const printFollowing = async (text: string): Promise<void> => {
    const printed = print(text);
    if (!process.stdout.writableNeedDrain) return printed;
    sources.setBackPressure(true);
    await workspace.retainDuring(printed);
    sources.setBackPressure(false);
  };

  await print(printer.heading);
  // With context, it is the picker that counts the matches.
  for (let left = context ? Infinity : (limit ?? Infinity), isLast = !follow; left > 0;) {
    for await (const batch of feed.batches(isLast)) {
      const readable = batch.filter(({ text }) => text);
      const lost = batch.length - readable.length;
      if (lost > 0)
        report(`${lost} records could not be printed: their file was deleted or rewritten first.`);
      const records = readable.slice(0, left).map((stored) => new LogRecord(stored));
      const placings = context && readable.map(({ placing }) => placing!);
      await (follow ? printFollowing : print)(printer.format(records, placings));
      left -= readable.length;
      if (left <= 0) return;
    }
    if (isLast || context?.isDone) return;
    isLast = hasEnded;
    await workspace.advance(isLast ? 0 : feed.isWaiting ? SETTLE_TIME / 2 : undefined);
    reportNotices();
  }
}
