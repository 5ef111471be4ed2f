import { app } from 'electron';
import { requestFrom, TERMINAL_LINK } from '../app/launcher/shell-contract.ts';
import type { OpenRequest } from '../app/protocol/workspace.ts';

/** `link` is the socket of a launcher that has streams, and the request then comes through that. */
export type LaunchRequest = OpenRequest & { link?: string };

/** Gives what this launch asks to open. If Logloom is running already, that instance is given it instead. */
export function claimInstance(): LaunchRequest | undefined {
  const link = process.env[TERMINAL_LINK];
  const request = {
    ...requestFrom(process.argv.slice(1), process.cwd(), !process.defaultApp),
    ...(link && { link }),
  };
  // The request travels as data, because Chromium reorders the arguments that it passes on.
  return app.requestSingleInstanceLock(request) ? request : undefined;
}
