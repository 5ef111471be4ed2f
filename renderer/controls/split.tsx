import { useMemo, type ReactNode } from 'react';
import { Group, Panel, Separator, usePanelRef } from 'react-resizable-panels';
import type { Preferences } from '../../app/protocol/workspace.ts';
import { savePreferences, usePreferences } from '../engine/preferences.ts';

interface Props {
  /** What the pane's size is saved under. */
  name: string;
  side: 'left' | 'right' | 'bottom';
  size: number;
  least: number;
  /** Without a pane, the children have all the room. */
  pane: ReactNode;
  children: ReactNode;
}

/** Sets a resizable pane beside its children. The pane keeps its size in pixels when the window changes. */
export function Split({ name, side, size, least, pane, children }: Props) {
  const panel = usePanelRef();
  const isOpen = Boolean(pane);
  // Read as the pane opens: a default that changed with each drag would lay the group out afresh.
  const saved = useMemo(() => (isOpen ? usePreferences.getState().panes[name] : undefined), [isOpen, name]);
  const save = () => {
    const pixels = panel.current?.getSize().inPixels;
    if (pixels) savePane(name, pixels);
  };
  const sized = isOpen && (
    <Panel
      id={name}
      className="pane"
      panelRef={panel}
      defaultSize={saved ?? size}
      minSize={least}
      groupResizeBehavior="preserve-pixel-size"
    >
      {pane}
    </Panel>
  );

  return (
    <Group
      orientation={side === 'bottom' ? 'vertical' : 'horizontal'}
      onLayoutChanged={(_, { isUserInteraction }) => isUserInteraction && requestAnimationFrame(save)}
    >
      {side === 'left' && sized}
      {side === 'left' && isOpen && <Separator aria-label={`Size of the ${name} pane`} />}
      <Panel id={`beside-${name}`} className="pane" minSize="30%">
        {children}
      </Panel>
      {side !== 'left' && isOpen && <Separator aria-label={`Size of the ${name} pane`} />}
      {side !== 'left' && sized}
    </Group>
  );
}

/** The sizes that closed panes had. */
const openSizes = new Map<string, number>();

/** A closed pane is saved with the size 0. */
export function isPaneOpen({ panes }: Preferences, name: string): boolean {
  return panes[name] !== 0;
}

export function togglePane(name: string, defaultSize: number): void {
  const size = usePreferences.getState().panes[name] ?? defaultSize;
  if (size > 0) openSizes.set(name, size);
  savePane(name, size > 0 ? 0 : (openSizes.get(name) ?? defaultSize));
}

function savePane(name: string, pixels: number): void {
  savePreferences({ panes: { ...usePreferences.getState().panes, [name]: Math.round(pixels) } });
}
