// The calls of the views that say what is in a log.
import type { ExceptionsApi } from './exceptions.ts';
import type { FieldsApi } from './fields.ts';
import type { NotebookApi } from './notebook.ts';
import type { PatternsApi } from './patterns.ts';
import type { SqlApi } from './sql.ts';

export type AnalysisApi = ExceptionsApi & PatternsApi & FieldsApi & NotebookApi & SqlApi;
