// Numbers as people read them. The window is in English, so its numbers are too.
const exact = new Intl.NumberFormat('en-US');
const compact = new Intl.NumberFormat('en-US', { notation: 'compact', maximumSignificantDigits: 3 });

export function formatCount(count: number): string {
  return exact.format(count);
}

/** For narrow places: `9,204`, `12.4K`, `1.08M`. */
export function formatShortCount(count: number): string {
  return (count < 10_000 ? exact : compact).format(count);
}

/** `1 record`, `1,204 records`. */
export function countOf(count: number, noun: string): string {
  return `${formatCount(count)} ${noun}${count === 1 ? '' : 's'}`;
}

export function formatBytes(bytes: number): string {
  const units = ['B', 'kB', 'MB', 'GB', 'TB'];
  const rounded = Number(bytes.toPrecision(3));
  const power = Math.min(Math.floor(Math.log10(Math.max(rounded, 1)) / 3), units.length - 1);
  return `${rounded / 1000 ** power} ${units[power]}`;
}

export function formatShare(share: number): string {
  return `${Math.floor(share * 100)}%`;
}

/** `1,200 records/s`, and for a slow log `3 records/min`. */
export function formatRate(perSecond: number): string {
  const [unit, seconds] = perSecond >= 0.3 ? ['s', 1] : perSecond >= 1 / 60 ? ['min', 60] : ['h', 3600];
  const rate = perSecond * seconds;
  return `${countOf(Number(rate.toPrecision(rate < 100 ? 2 : 3)), 'record')}/${unit}`;
}
