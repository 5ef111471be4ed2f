import type { PatternReport } from '../../app/protocol/patterns.ts';

const HEIGHT = 18;

/** A pattern's records over the whole log, on its own scale. */
export function Trend({ counts, range }: { counts: number[]; range: PatternReport['range'] }) {
  if (counts.length === 0) return null;
  const peak = Math.max(...counts);
  const bars = counts.map((count, at) =>
    count === 0 ? '' : `M${at} ${HEIGHT}v${-Math.max(2, (count / peak) * HEIGHT)}h0.8V${HEIGHT}z`,
  );
  return (
    <svg viewBox={`0 0 ${counts.length} ${HEIGHT}`} height={HEIGHT} preserveAspectRatio="none" aria-hidden>
      {range && range.last >= range.first && (
        <rect x={range.first} width={range.last - range.first + 1} height={HEIGHT} />
      )}
      <path d={bars.join('')} />
    </svg>
  );
}
