import { dirname } from 'node:path';
import { targetOf, type Target } from '../../core/sources/discovery.ts';
import type { LiveDemo } from '../demo/live-demo.ts';
import type { OpenRequest } from '../protocol/workspace.ts';

/** What Logloom itself runs to write logs. It carries on when the same logs are opened in another way. */
export class Producers {
  readonly demo: LiveDemo | undefined;
  #users = 0;

  /** With `once`, the logs will not be followed. */
  static async start({ demo }: OpenRequest, once: boolean): Promise<Producers> {
    return new Producers(demo && new (await import('../demo/live-demo.ts')).LiveDemo(demo, once));
  }

  private constructor(demo: LiveDemo | undefined) {
    this.demo = demo;
  }

  get targets(): Target[] {
    return this.demo ? [targetOf(this.demo.folder)] : [];
  }

  /** Whether a file is one of theirs. */
  wrote(path: string): boolean {
    return dirname(path) === this.demo?.folder;
  }

  /** They run until the last user has called the function that this returns. */
  use(onFailure: (text: string) => void): () => void {
    this.#users++;
    if (this.demo) this.demo.onFailure = (reason) => onFailure(`The demo has paused. ${reason}`);
    return () => {
      if (--this.#users === 0) this.demo?.dispose();
    };
  }
}
