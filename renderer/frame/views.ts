// The views of an open log. Each is a tab of the top bar, and all share the query.
import type { ComponentType } from 'react';
import { FilesView } from '../files/files-view.tsx';
import { LiveControls } from '../live/live-controls.tsx';
import { RecordsView } from '../records/records-view.tsx';
import type { ViewName } from './current-view.ts';

export interface View {
  name: ViewName;
  Body: ComponentType;
  /** Drawn at the right of the top bar while the view is shown. */
  Actions?: ComponentType;
}

export const VIEWS: readonly [View, ...View[]] = [
  { name: 'Records', Body: RecordsView, Actions: LiveControls },
  { name: 'Files', Body: FilesView },
];
