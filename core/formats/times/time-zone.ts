// Converts between instants and wall-clock readings. Pure: the page uses it too.
//
// A wall time is the number that Date.UTC gives for a clock's year, month, day and time of day.
import { InputError } from '../../input-error.ts';

export const MINUTE = 60_000;
export const HOUR = 60 * MINUTE;
export const DAY = 24 * HOUR;

/** The offsets in force around one day. They differ only where the clocks change. */
interface Stretch {
  before: number;
  after: number;
  changeAt: number;
}

export class TimeZone {
  #name: string | undefined;
  readonly #measure: (instant: number) => number;
  readonly #stretches = new Map<number, Stretch>();
  #lastDay = NaN;
  #last: Stretch = { before: 0, after: 0, changeAt: 0 };

  /** With no name, the system's zone. */
  constructor(name?: string) {
    if (name === undefined) {
      // Date knows this zone too, and Intl takes 30 ms to start.
      this.#measure = (instant) => 0 - Math.round(new Date(instant).getTimezoneOffset()) * MINUTE;
      return;
    }
    const fixed = /^(utc|z)$/i.test(name) ? 0 : parseOffset(name.replace(/^(utc|gmt)/i, ''));
    this.#name = fixed === undefined ? name : fixed === 0 ? 'UTC' : formatOffset(fixed);
    this.#measure = fixed === undefined ? offsetMeasurer(name) : () => fixed;
  }

  /** An IANA name, `UTC` or an offset such as `+02:00`. Give it to the constructor to get the same zone. */
  get name(): string {
    return (this.#name ??= new TimeZone(systemZoneName()).name);
  }

  /** Milliseconds that the zone's clocks are ahead of UTC at an instant. */
  offsetAt(instant: number): number {
    const { before, after, changeAt } = this.#stretchAround(instant);
    return instant < changeAt ? before : after;
  }

  toWall(instant: number): number {
    return instant + this.offsetAt(instant);
  }

  /** The instant at which the clocks read `wall`. In the hour that repeats in autumn it is the first of the two. */
  toInstant(wall: number): number {
    const { before, after, changeAt } = this.#stretchAround(wall);
    return wall - (wall - Math.max(before, after) < changeAt ? before : after);
  }

  /** As `toInstant`, but in the hour that repeats it gives the second of the two instants. */
  toLastInstant(wall: number): number {
    const { before, after, changeAt } = this.#stretchAround(wall);
    return wall - (wall - after < changeAt ? before : after);
  }

  #stretchAround(time: number): Stretch {
    const day = Math.floor(time / DAY);
    if (day !== this.#lastDay) {
      this.#last = this.#stretches.get(day) ?? this.#findStretch(day);
      this.#stretches.set(day, this.#last);
      this.#lastDay = day;
    }
    return this.#last;
  }

  #findStretch(day: number): Stretch {
    let low = (day - 1) * DAY;
    let high = (day + 2) * DAY;
    const before = this.#measure(low);
    const after = this.#measure(high);
    while (before !== after && high - low > 1000) {
      const middle = low + Math.floor((high - low) / 2000) * 1000;
      if (this.#measure(middle) === before) low = middle;
      else high = middle;
    }
    return { before, after, changeAt: high };
  }
}

/** Reads `+02:00`, `-0530` or `+02` as milliseconds. */
export function parseOffset(text: string): number | undefined {
  const match = /^([+-])([01]?\d|2[0-3])(?::?([0-5]\d))?$/.exec(text);
  if (!match) return undefined;
  const size = Number(match[2]) * HOUR + Number(match[3] ?? 0) * MINUTE;
  return match[1] === '-' && size > 0 ? -size : size;
}

export function formatOffset(offset: number): string {
  return (offset < 0 ? '-' : '+') + new Date(Math.abs(offset)).toISOString().slice(11, 16);
}

/** An instant as the zone's clocks show it: `2025-01-06T10:00:04.310`. The query language reads this form. */
export function formatWallTime(instant: number, zone: TimeZone): string {
  return new Date(zone.toWall(instant)).toISOString().slice(0, -1);
}

function systemZoneName(): string {
  // Where there is Temporal, it answers 20 ms sooner than Intl can start. It says UTC for a zone that it does not know.
  const { Temporal } = globalThis as { Temporal?: { Now: { timeZoneId(): string } } };
  const quick = Temporal?.Now.timeZoneId();
  if (quick && (quick !== 'UTC' || new Date().getTimezoneOffset() === 0)) return quick;
  const name: string | undefined = new Intl.DateTimeFormat().resolvedOptions().timeZone;
  // A POSIX rule in TZ, such as JST-9, has no name that Intl knows.
  return name && name !== 'Etc/Unknown' ? name : formatOffset(-new Date().getTimezoneOffset() * MINUTE);
}

function offsetMeasurer(timeZone: string): (instant: number) => number {
  let format: Intl.DateTimeFormat;
  try {
    format = new Intl.DateTimeFormat('en-US', { timeZone, timeZoneName: 'longOffset' });
  } catch {
    throw new InputError(`Unknown time zone "${timeZone}". Use a name such as Europe/Berlin, UTC or +02:00.`);
  }
  return (instant) => parseOffset(/[+-]\d\d:\d\d/.exec(format.format(instant))?.[0] ?? '') ?? 0;
}
