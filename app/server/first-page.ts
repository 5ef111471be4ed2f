// How far the first page has got. As the desktop app starts, the engine and the page share the processor, and the engine
// lets the page go first twice.
import { EventEmitter, once } from 'node:events';
import { setTimeout } from 'node:timers/promises';

/** A page that is slower than this, or never comes, is not waited for. */
const SCRIPT_WAIT_MS = 500;
const ROWS_WAIT_MS = 1500;
/** About how long a page takes to draw the rows that it has been sent. */
const DRAWING_MS = 120;

export class FirstPage {
  readonly #events = new EventEmitter();
  readonly #script = once(this.#events, 'script');
  readonly rowsDrawn: Promise<unknown> = Promise.race([
    once(this.#events, 'rows').then(() => setTimeout(DRAWING_MS)),
    setTimeout(ROWS_WAIT_MS, undefined, { ref: false }),
  ]);

  scriptSent(): Promise<unknown> {
    return Promise.race([this.#script, setTimeout(SCRIPT_WAIT_MS)]);
  }

  noteScript(): void {
    this.#events.emit('script');
  }

  noteRows(): void {
    this.#events.emit('rows');
  }
}
