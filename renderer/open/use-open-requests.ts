// The ways in which a wish to open something reaches the window: keys, drops, and the desktop shell.
import { useEffect } from 'react';
import { useWindowKeys } from '../controls/keys.ts';
import { useSession } from '../engine/session.ts';
import { shell, useShellCommand } from '../engine/shell.ts';
import { chooseAndOpen, closeWorkspace, open, openDropped, openDemo } from './opening.ts';

const openFiles = () => chooseAndOpen('files');
/** The desktop app's menu has these keys itself. */
const KEYS = shell ? {} : { 'Mod+o': openFiles };

export function useOpenRequests(): void {
  useWindowKeys(KEYS);
  useShellCommand('open-files', openFiles);
  useShellCommand('open-folder', () => chooseAndOpen('folder'));
  useShellCommand('open-demo', openDemo);
  useShellCommand('close', closeWorkspace);

  // The shell keeps requests until someone listens, so listening waits for an engine to take them.
  const isConnected = useSession((session) => session.link === 'connected');
  useEffect(() => (isConnected ? shell?.onOpen(open) : undefined), [isConnected]);

  useEffect(() => {
    const listening = new AbortController();
    const onDrag = (event: DragEvent) => {
      if (!event.dataTransfer?.types.includes('Files')) return;
      event.preventDefault();
      if (event.type === 'drop') openDropped([...event.dataTransfer.files]);
    };
    window.addEventListener('dragover', onDrag, { signal: listening.signal });
    window.addEventListener('drop', onDrag, { signal: listening.signal });
    return () => listening.abort();
  }, []);
}
