import { CircleAlert } from 'lucide-react';
import type { ReactNode } from 'react';

/** The one line that names what went wrong. */
export function Problem({ children }: { children: ReactNode }) {
  return (
    <p className="problem" role="alert">
      <CircleAlert />
      <span>{children}</span>
    </p>
  );
}
