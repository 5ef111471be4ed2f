// `logloom explain --instrument`
import { once } from 'node:events';
import { InputError } from '../../../core/input-error.ts';
import { setupOf } from '../../../core/lab/live/live-setup.ts';
import { ancestorNames } from '../../../core/lab/live/live-tree.ts';
import { UNTOUCHED } from '../../../core/lab/live/snapshot.ts';
import { STOP_SIGNALS } from '../../launcher/supervise.ts';
import type { Group } from '../../sources/instrument/process-groups.ts';
import { CommandStream } from '../../sources/streams/command-stream.ts';
import { StreamSet } from '../../sources/streams/stream-set.ts';
import { commandRequestOf, type CommandOptions } from '../../terminal/command-request.ts';
import { levelNumber } from '../../terminal/flag-values.ts';
import { report, withProgress } from '../../terminal/output.ts';
import { explainSetup, type ExplainOptions } from './command.ts';

export async function explainRunning(options: ExplainOptions & CommandOptions): Promise<void> {
  const request = commandRequestOf(options)!;
  if (levelNumber(options.level) === undefined)
    throw new InputError(
      `"${options.level}" is no level. Use debug, info, warning, error, critical or a number.`,
    );
  const notices = new Set<string>();
  const streams = new StreamSet(false, {
    post: (_, text) => notices.add(text),
    statusChanged: () => undefined,
  });
  const listening = new AbortController();
  try {
    await streams.start([request], false);
    const command = streams.streams.find((stream) => stream instanceof CommandStream)!;
    // A server never ends by itself.
    for (const name of STOP_SIGNALS)
      once(process, name, { signal: listening.signal }).then(
        () => command.stop(),
        () => undefined,
      );
    await withProgress(() => 'Waiting for the command to end. Ctrl+C ends it now…', command.finished);

    const { state, groups, levels } = streams.instrumentation!;
    if (!state)
      throw new InputError(
        `No Python reported from ${command.state.label}, so there is no set-up to explain. It needs Python 3.8 or later, without -I, -E or -S.`,
      );
    for (const notice of notices) report(notice);
    const group = groupFor(groups, options.logger);
    if (!group) report('No process told of its loggers, so this is the set-up that Python starts with.');
    else if (groups.length > 1)
      report(
        `The processes had ${groups.length} different set-ups. This is that of process ${group.processes.at(-1)!.pid}.`,
      );
    const { setup, notes } = setupOf(group?.snapshot ?? UNTOUCHED, levels);
    await explainSetup(setup, options, notes);
  } finally {
    listening.abort();
    streams.dispose();
  }
}

/** The first that has the logger, or else its nearest ancestor. Of equals, one that has a handler. */
function groupFor(groups: readonly Group[], logger: string): Group | undefined {
  const names = [logger, ...ancestorNames(logger)];
  const distance = ({ snapshot }: Group) =>
    names.findIndex((name) => snapshot.loggers.some((each) => each.name === name));
  const isBare = ({ snapshot }: Group) => Number(snapshot.handlers.length === 0);
  return groups.toSorted((a, b) => distance(a) - distance(b) || isBare(a) - isBare(b))[0];
}
