import { Menu, type BrowserWindow, type MenuItemConstructorOptions } from 'electron';
import type { ShellCommand } from '../app/protocol/shell.ts';
import { announce } from './window.ts';

export function setupMenu(window: BrowserWindow): void {
  const onMac = (item: MenuItemConstructorOptions) => (process.platform === 'darwin' ? [item] : []);
  const offMac = (item: MenuItemConstructorOptions) => (process.platform === 'darwin' ? [] : [item]);
  const item = (label: string, command: ShellCommand, accelerator?: string): MenuItemConstructorOptions => ({
    label,
    accelerator,
    click: () => announce(window, 'command', command),
  });
  const template: MenuItemConstructorOptions[] = [
    ...onMac({ role: 'appMenu' }),
    {
      label: '&File',
      submenu: [
        item('Open Files…', 'open-files', 'CmdOrCtrl+O'),
        item('Open Folder…', 'open-folder', 'CmdOrCtrl+Shift+O'),
        item('Open the Demo', 'open-demo'),
        { type: 'separator' },
        item('Close Logs', 'close', 'CmdOrCtrl+W'),
        ...offMac({ role: 'quit' }),
      ],
    },
    // Without this role, copy and paste do not work on macOS.
    { role: 'editMenu' },
    {
      label: '&View',
      submenu: [
        item('Filter', 'find', 'CmdOrCtrl+F'),
        item('Go to Time…', 'go-to-time', 'CmdOrCtrl+G'),
        { type: 'separator' },
        { role: 'resetZoom' },
        { role: 'zoomIn' },
        { role: 'zoomOut' },
        { role: 'togglefullscreen' },
        { type: 'separator' },
        { role: 'reload' },
        { role: 'toggleDevTools' },
      ],
    },
    ...onMac({ role: 'windowMenu' }),
  ];
  Menu.setApplicationMenu(Menu.buildFromTemplate(template));
}
