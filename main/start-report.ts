// Says how the start went: to the launcher if there is one, since it can offer a browser instead.
import { app, dialog } from 'electron';
import { LAUNCHED, WINDOW_SHOWN } from '../app/launcher/shell-contract.ts';
import { messageOf } from '../core/input-error.ts';

export function reportWindow(): void {
  if (process.env[LAUNCHED]) console.log(WINDOW_SHOWN);
}

export function reportFailure(error: unknown): void {
  if (process.env[LAUNCHED]) console.error(`Error: ${messageOf(error)}`);
  else dialog.showErrorBox('Logloom could not start', messageOf(error));
  app.exit(1);
}
