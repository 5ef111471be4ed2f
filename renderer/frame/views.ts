// The tabs of the top bar. The views of an open log share the query.
import type { ComponentType } from 'react';
import { FilesView } from '../files/files-view.tsx';
import { LabActions } from '../lab/lab-actions.tsx';
import { LabView } from '../lab/lab-view.tsx';
import { LiveControls } from '../live/live-controls.tsx';
import { RecordsView } from '../records/records-view.tsx';
import { ExceptionsView } from '../exceptions/exceptions-view.tsx';
import { PatternsView } from '../patterns/patterns-view.tsx';
import { NoiseView } from '../noise/noise-view.tsx';
import { FieldsView } from '../fields/fields-view.tsx';
import { SqlView } from '../sql/sql-view.tsx';
import type { ViewName } from './current-view.ts';

export interface View {
  name: ViewName;
  Body: ComponentType;
  /** Drawn at the right of the top bar while the view is shown. */
  Actions?: ComponentType;
  /** It can be shown with no log open. */
  standsAlone?: boolean;
}

export const VIEWS: readonly [View, ...View[]] = [
  { name: 'Records', Body: RecordsView, Actions: LiveControls },
  { name: 'Exceptions', Body: ExceptionsView },
  { name: 'Patterns', Body: PatternsView },
  { name: 'Noise', Body: NoiseView },
  { name: 'Fields', Body: FieldsView },
  { name: 'SQL', Body: SqlView },
  { name: 'Files', Body: FilesView },
  { name: 'Lab', Body: LabView, Actions: LabActions, standsAlone: true },
];
