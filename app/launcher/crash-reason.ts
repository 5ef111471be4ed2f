// Turns what Electron wrote as it died into one line.
import { dirname, join } from 'node:path';
import { stripVTControlCharacters } from 'node:util';
import type { Ending } from './supervise.ts';

const CHROMIUM_PREFIX = /^\[[^\]]*\]\s*/;
const LONGEST_QUOTE = 300;

/** The line of a program's error output that most likely names the cause. */
export function tellingLine(output: string): string | undefined {
  const lines = stripVTControlCharacters(output)
    .split('\n')
    .map((line) => line.trim())
    .filter((line) => line !== '' && !line.startsWith('at '));
  const line = lines.find((candidate) => /:FATAL:|^\w*Error\b/.test(candidate)) ?? lines.at(-1);
  return line?.replace(CHROMIUM_PREFIX, '').replace(/\.$/, '').slice(0, LONGEST_QUOTE);
}

export function crashReason(binary: string, output: string, { status, signal }: Ending): string {
  if (/SUID sandbox helper|No usable sandbox/.test(output)) {
    const helper = `"${join(dirname(binary), 'chrome-sandbox')}"`;
    return `Electron aborted because its SUID sandbox helper is not set up. For a window, run: sudo chown root ${helper} && sudo chmod 4755 ${helper}`;
  }
  if (/Missing X server|cannot open display|Failed to connect to Wayland/i.test(output)) {
    return 'Electron could not connect to the display. Check DISPLAY or WAYLAND_DISPLAY.';
  }
  const library = /error while loading shared libraries: ([^:]+)/.exec(output)?.[1];
  if (library) return `Electron needs the system library ${library}. Install the package that provides it.`;
  const line = tellingLine(output);
  const ending = signal ?? `status ${status}`;
  return `Electron ended with ${ending} before its window came up${line ? `: ${line}` : ''}.`;
}
