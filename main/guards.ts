// Keeps the window on the engine's page, and that page to the permissions that it needs.
import { shell, type WebContents } from 'electron';
import type { Engine } from './engine.ts';

const PERMISSIONS = new Set(['clipboard-sanitized-write', 'loopback-network', 'notifications']);

export function setupGuards(contents: WebContents, engine: Engine): void {
  const stayOnPage = (event: { url: string; preventDefault(): void }) => {
    if (!engine.serves(event.url)) event.preventDefault();
  };
  contents.on('will-navigate', stayOnPage);
  contents.on('will-redirect', stayOnPage);
  contents.setWindowOpenHandler(({ url }) => {
    // Other schemes can start programs, and the engine's own URL holds its token.
    if (/^https?:\/\//.test(url) && !engine.serves(url)) shell.openExternal(url).catch(console.error);
    return { action: 'deny' };
  });

  const allows = (permission: string, url: string) => PERMISSIONS.has(permission) && engine.serves(url);
  contents.session.setPermissionCheckHandler((_contents, permission, origin) => allows(permission, origin));
  contents.session.setPermissionRequestHandler((_contents, permission, answer, { requestingUrl }) => {
    answer(allows(permission, requestingUrl));
  });
}
