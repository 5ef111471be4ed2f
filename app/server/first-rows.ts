import { setTimeout as sleep } from 'node:timers/promises';

/** A page that is slower than this, or never comes, is not waited for. */
const LONGEST_WAIT_MS = 1500;
/** About how long a page takes to draw the rows that it has been sent. */
const DRAWING_MS = 150;

/** Tells when the first page has had the time to draw its first rows. */
export class FirstRows {
  #noteAsked: () => void = () => undefined;
  readonly drawn: Promise<unknown> = Promise.race([
    new Promise<void>((resolve) => (this.#noteAsked = resolve)).then(() => sleep(DRAWING_MS)),
    sleep(LONGEST_WAIT_MS, undefined, { ref: false }),
  ]);

  noteAsked(): void {
    this.#noteAsked();
  }
}
