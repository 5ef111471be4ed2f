// Gathers what the command line, later launches and the Finder ask to open.
import { app } from 'electron';
import { z } from 'zod';
import type { LaunchRequest } from './single-instance.ts';

/** The Finder sends an event for each file of a selection, and they belong in one timeline. */
const SELECTION_MS = 100;

/** Validates the request that a second launch hands over, since that launch may be another version of Logloom. */
const handedOver = z.object({
  paths: z.array(z.string()),
  reading: z.record(z.string(), z.string()),
  demo: z.object({ seed: z.number().optional() }).optional(),
  link: z.string().optional(),
});

/** Holds requests until there is someone to take them. */
export class OpenRequests {
  readonly #waiting: LaunchRequest[] = [];
  #listener: ((request: LaunchRequest) => void) | undefined;

  add(request: LaunchRequest): void {
    if (this.#listener) this.#listener(request);
    else this.#waiting.push(request);
  }

  /** Gives those that have waited. The listener gets all that come later. */
  take(listener: (request: LaunchRequest) => void): LaunchRequest[] {
    this.#listener = listener;
    return this.#waiting.splice(0);
  }
}

export function setupSecondLaunches(requests: OpenRequests): void {
  app.on('second-instance', (_event, _argv, _folder, data) => {
    requests.add(handedOver.safeParse(data).data ?? { paths: [], reading: {} });
  });
}

/**
 * Listens for files that the Finder opens. Must be called before `ready`, or the file that launched the app on macOS is
 * missed.
 */
export function setupOpenFile(requests: OpenRequests): void {
  const selection: string[] = [];
  app.on('open-file', (event, path) => {
    event.preventDefault();
    if (selection.push(path) > 1) return;
    setTimeout(() => requests.add({ paths: selection.splice(0), reading: {} }), SELECTION_MS);
  });
}
