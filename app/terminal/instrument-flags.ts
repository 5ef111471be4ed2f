import { InvalidArgumentError, type Command } from 'commander';
import { HIGHEST_LEVEL, LOGGER_NAME, type LevelChange } from '../protocol/instrument.ts';
import { levelNumber } from './flag-values.ts';

export function addInstrumentFlags(command: Command): Command {
  return command
    .option('--instrument', 'with -- COMMAND, take records, loggers and handlers from inside its Python')
    .option(
      '--set-level <logger=level>',
      "with --instrument, outrank the program's own level (repeatable)",
      levelChanges,
    );
}

function levelChanges(text: string, earlier: LevelChange[] = []): LevelChange[] {
  const [, name, given = ''] = /^(.*)=([^=]*)$/s.exec(text) ?? [];
  const level = levelNumber(given);
  // As in `getLogger('')`.
  const logger = name === '' ? 'root' : (name ?? '');
  if (!LOGGER_NAME.test(logger) || level === undefined || level > HIGHEST_LEVEL)
    throw new InvalidArgumentError('Give a logger and a level, as in urllib3=DEBUG or root=20.');
  return [...earlier, { logger, level }];
}
