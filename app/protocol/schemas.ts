// What each call to the engine may carry. Nothing from a page is used before it has passed these.
import { z } from 'zod';
import { MAX_ROWS_COPIED, MAX_ROWS_PER_PAGE, type EngineApi } from './api.ts';
import { MAX_RECORDS_AROUND, type SortedScope } from './records.ts';
import { DATE_ORDERS, EDITORS, FONT_SIZES, hasSources } from './workspace.ts';

/** A schema for the arguments of each call. */
export type ParameterSchemas<Api> = {
  [Name in keyof Api]: Api[Name] extends (...given: infer Given) => unknown ? z.ZodType<Given> : never;
};

export const path = z.string().max(32_768);
export const name = z.string().max(1024);
const sortedScope = z.custom<SortedScope>(
  (given) => typeof given === 'string' && /^(?:a|de)scending:.{1,1024}$/.test(given),
);
export const scope = z.union(
  [z.enum(['matches', 'all']), sortedScope, z.int().min(1).max(MAX_RECORDS_AROUND)],
  {
    error: `the scope must be matches, all or a number from 1 to ${MAX_RECORDS_AROUND}`,
  },
);
const row = z.int().nonnegative();
export const id = z.uint32();
export const ids = z.array(id).max(65_536);
export const query = z.string().max(20_000);
export const filledQuery = z.string().trim().min(1, 'the query is empty').max(20_000);
const size = z.number().nonnegative();

export const familyReading = z
  .object({
    format: z.string().max(20_000),
    datefmt: name,
    envelope: name,
    encoding: name,
    tz: name,
    dateOrder: z.enum(DATE_ORDERS),
  })
  .partial();

/** It has no `streams`, which could start a command. Keys that it does not list are dropped. */
const openRequest = z.object({
  paths: z.array(path).max(20_000),
  reading: familyReading.extend({ config: path.optional() }),
  demo: z.object({ seed: z.uint32().optional() }).optional(),
});

/** A workspace as it is stored. With only paths in it, a command or the demo can never be started from a saved one. */
export const savedWorkspace = openRequest
  .omit({ demo: true })
  .extend({ removed: z.array(path), query: z.string() })
  .refine(hasSources);

function isZone(timeZone: string): boolean {
  try {
    return new Intl.DateTimeFormat('en', { timeZone }).resolvedOptions().timeZone !== '';
  } catch {
    return false;
  }
}

export const preferencesSchema = z
  .object({
    theme: z.enum(['system', 'light', 'dark']),
    wrap: z.boolean(),
    panes: z.record(name, size),
    columns: z.record(name, z.object({ hidden: z.boolean(), width: size }).partial()),
    pathMappings: z.array(z.object({ server: path, local: path })).max(1000),
    fontSize: z.int().min(FONT_SIZES.least).max(FONT_SIZES.most),
    zone: name.refine(isZone, 'there is no such time zone').nullable(),
    editor: z.enum(EDITORS).nullable(),
    familyColumns: z.record(
      path,
      z.array(z.object({ name, hidden: z.boolean().optional(), width: size.optional() })).max(1000),
    ),
    redaction: z.object({ kinds: z.array(name).max(100).nullable(), fields: z.array(name).max(1000) }),
  })
  .partial();

export const PARAMETERS: ParameterSchemas<EngineApi> = {
  hello: z.tuple([]),
  open: z.tuple([openRequest.refine(hasSources, 'it names no source')]),
  ping: z.tuple([]),
  addSources: z.tuple([z.array(path).min(1).max(20_000)]),
  removeSource: z.tuple([path]),
  close: z.tuple([]),
  browse: z.tuple([path.nullable()]),
  recent: z.tuple([]),
  forgetRecent: z.tuple([z.int()]),
  savePreferences: z.tuple([preferencesSchema]),
  setQuery: z.tuple([z.string()]),
  rows: z.tuple([scope, row, row.max(MAX_ROWS_PER_PAGE)]),
  countRows: z.tuple([scope]),
  record: z.tuple([id]),
  locate: z.tuple([scope, id]),
  rowAtTime: z.tuple([scope, z.number()]),
  topValues: z.tuple([scope, name, z.string().max(20_000), row.max(1000), z.boolean().optional()]),
  findLoggers: z.tuple([z.string().max(20_000), row.max(1000)]),
  copy: z.tuple([scope, row, row.max(MAX_ROWS_COPIED), z.enum(['raw', 'json'])]),
  restoredQuery: z.tuple([]),
  lastQuery: z.tuple([]),
  endOfLog: z.tuple([]),
  clearThrough: z.tuple([ids]),
};
