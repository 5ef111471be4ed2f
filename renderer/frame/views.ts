// The views of an open log. Each is a tab of the top bar, and all share the query.
import type { ComponentType } from 'react';
import { FollowButton } from '../records/follow-button.tsx';
import { RecordsView } from '../records/records-view.tsx';

export interface View {
  name: string;
  Body: ComponentType;
  /** Drawn at the right of the top bar while the view is shown. */
  Actions?: ComponentType;
}

export const VIEWS: readonly [View, ...View[]] = [
  { name: 'Records', Body: RecordsView, Actions: FollowButton },
];
