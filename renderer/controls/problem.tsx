import { CircleAlert } from 'lucide-react';

/** The one line that names what went wrong. */
export function Problem({ children }: { children: string }) {
  return (
    <p className="problem" role="alert">
      <CircleAlert />
      <span>{children}</span>
    </p>
  );
}
