import type { LucideIcon } from 'lucide-react';
import type { ReactNode } from 'react';

interface Props {
  icon: LucideIcon;
  title: string;
  actions?: ReactNode;
  children: ReactNode;
}

/** Stands where there is nothing else to show, and says what happened and what to do next. */
export function Placard({ icon: Icon, title, actions, children }: Props) {
  return (
    <div className="placard" role="status">
      <Icon />
      <h2>{title}</h2>
      <p>{children}</p>
      {actions && <div className="placard-actions">{actions}</div>}
    </div>
  );
}
