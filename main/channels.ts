// The messages between the page's preload and the main process.

/** What the page can ask for. Each is answered in `ipc.ts`. */
export type Call = 'choose' | 'restart-engine' | 'take-open-requests';

/** What the page is told. */
export type Announcement = 'command' | 'open-requested';
