import { formatShare } from '../text/quantities.ts';

/** Work under way. Without a `share`, there is no telling how much is left. */
export function Progress({ label, share }: { label: string; share?: number }) {
  return (
    <span className="progress">
      <progress role="progressbar" aria-label={label} value={share} />
      <span aria-hidden>
        {label} {share !== undefined && formatShare(share)}
      </span>
    </span>
  );
}
