// Menus are not modal: Radix locks scrolling with a <style> tag, which the content security policy forbids.
import { Check, type LucideIcon } from 'lucide-react';
import { DropdownMenu } from 'radix-ui';
import type { ReactNode } from 'react';
import { keyLabel } from './keys.ts';

interface MenuProps {
  trigger: ReactNode;
  align?: 'start' | 'end';
  children: ReactNode;
}

export function Menu({ trigger, align = 'start', children }: MenuProps) {
  return (
    <DropdownMenu.Root modal={false}>
      <DropdownMenu.Trigger asChild>{trigger}</DropdownMenu.Trigger>
      <DropdownMenu.Portal>
        <DropdownMenu.Content className="floating menu" align={align} sideOffset={4} collisionPadding={8}>
          {children}
        </DropdownMenu.Content>
      </DropdownMenu.Portal>
    </DropdownMenu.Root>
  );
}

interface ItemProps {
  icon: LucideIcon;
  keys?: string;
  onSelect: () => void;
  children: ReactNode;
}

export function MenuItem({ icon: Icon, keys, onSelect, children }: ItemProps) {
  return (
    <DropdownMenu.Item className="menu-item" onSelect={onSelect}>
      <Icon />
      <span className="clip spacer">{children}</span>
      {keys && <kbd aria-hidden>{keyLabel(keys)}</kbd>}
    </DropdownMenu.Item>
  );
}

interface TickProps {
  /** A checkbox leaves the menu open for the next. */
  kind: 'checkbox' | 'radio';
  checked: boolean;
  onSelect: () => void;
  children: ReactNode;
}

export function MenuTick({ kind, checked, onSelect, children }: TickProps) {
  return (
    <DropdownMenu.CheckboxItem
      className="menu-item"
      role={`menuitem${kind}`}
      checked={checked}
      onCheckedChange={onSelect}
      onSelect={(event) => kind === 'checkbox' && event.preventDefault()}
    >
      <Check className="menu-tick" />
      <span className="clip">{children}</span>
    </DropdownMenu.CheckboxItem>
  );
}

export function MenuSeparator() {
  return <DropdownMenu.Separator className="menu-separator" />;
}
