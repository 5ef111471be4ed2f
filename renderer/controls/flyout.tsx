import { Popover } from 'radix-ui';
import { useRef, type ReactNode } from 'react';
import { returnFocus } from './focus.ts';

interface Props extends Pick<Popover.PopoverProps, 'open' | 'onOpenChange'> {
  trigger: ReactNode;
  label: string;
  align?: 'start' | 'end';
  onCloseAutoFocus?: (event: Event) => void;
  children: ReactNode;
}

/** A panel that opens beside its button. Opened by a key, it gives the focus back to where that was pressed. */
export function Flyout({ trigger, label, align = 'end', onCloseAutoFocus, children, ...state }: Props) {
  const opener = useRef<Element>(null);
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
          onOpenAutoFocus={() => (opener.current = document.activeElement)}
          onCloseAutoFocus={
            onCloseAutoFocus ?? ((event) => returnFocus(opener.current) && event.preventDefault())
          }
        >
          {children}
        </Popover.Content>
      </Popover.Portal>
    </Popover.Root>
  );
}
