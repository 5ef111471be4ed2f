import { Popover } from 'radix-ui';
import type { ReactNode } from 'react';

interface Props extends Pick<Popover.PopoverProps, 'open' | 'onOpenChange'> {
  trigger: ReactNode;
  label: string;
  align?: 'start' | 'end';
  onCloseAutoFocus?: (event: Event) => void;
  children: ReactNode;
}

/** A panel that opens beside its button. */
export function Flyout({ trigger, label, align = 'end', onCloseAutoFocus, children, ...state }: Props) {
  return (
    <Popover.Root {...state}>
      <Popover.Trigger asChild>{trigger}</Popover.Trigger>
      <Popover.Portal>
        <Popover.Content
          className="floating flyout"
          aria-label={label}
          align={align}
          sideOffset={6}
          collisionPadding={8}
          onCloseAutoFocus={onCloseAutoFocus}
        >
          {children}
        </Popover.Content>
      </Popover.Portal>
    </Popover.Root>
  );
}
