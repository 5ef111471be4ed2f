import type { LucideIcon } from 'lucide-react';
import type { ComponentProps } from 'react';
import { keyLabel } from './keys.ts';

interface Props extends ComponentProps<'button'> {
  icon: LucideIcon;
  label: string;
  keys?: string;
  small?: boolean;
}

export function IconButton({ icon: Icon, label, keys, small = false, ...rest }: Props) {
  return (
    <button
      type="button"
      className={small ? 'icon-button small' : 'icon-button'}
      aria-label={label}
      title={keys ? `${label} (${keyLabel(keys)})` : label}
      {...rest}
    >
      <Icon />
    </button>
  );
}
