import { create } from 'zustand';
import { onWorkspaceReplaced } from '../engine/session.ts';

export type ViewName = 'Records' | 'Exceptions' | 'Patterns' | 'Noise' | 'Fields' | 'SQL' | 'Files' | 'Lab';

export const useCurrentView = create<{ name: ViewName }>(() => ({ name: 'Records' }));

export function showView(name: ViewName): void {
  useCurrentView.setState({ name });
}

onWorkspaceReplaced((_, isReread) => {
  if (!isReread) showView('Records');
});
