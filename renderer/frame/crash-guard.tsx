import { CircleAlert } from 'lucide-react';
import { Component, type ReactNode } from 'react';
import { Placard } from '../controls/placard.tsx';
import { reasonOf } from '../engine/connection.ts';

/** Keeps a fault in one view from blanking the whole window. */
export class CrashGuard extends Component<{ children: ReactNode }, { reason: string | null }> {
  override state = { reason: null };

  static getDerivedStateFromError(error: unknown) {
    return { reason: reasonOf(error) };
  }

  override render() {
    if (this.state.reason === null) return this.props.children;
    const reload = (
      <button type="button" className="button outlined" onClick={() => location.reload()}>
        Reload the window
      </button>
    );
    return (
      <Placard icon={CircleAlert} title="This view has failed" actions={reload}>
        This is a fault in Logloom, and your logs are untouched: {this.state.reason}
      </Placard>
    );
  }
}
