// The commands that read logs, those of the features, and the flags that they share.
import '../features/index.ts';
import { InvalidArgumentError, Option, type Command } from 'commander';
import { namesIn, REDACTION_KINDS, type RedactionKind } from '../../core/redaction/rules.ts';
import { features } from '../feature-api/feature.ts';
import { MAX_SEED } from '../protocol/demo.ts';
import { DATE_ORDERS } from '../protocol/workspace.ts';
import { HIGHEST_PORT, port, wholeNumber } from '../terminal/flag-values.ts';
import { addInstrumentFlags } from '../terminal/instrument-flags.ts';
import type { DetectOptions } from './detect.ts';
import type { QueryOptions } from './query.ts';
import type { ServeOptions } from './serve.ts';

const SOURCES =
  'files, folders, globs, a logging config, - for standard input, or -- COMMAND; a log brings its backups';

const QUERY_HELP = `
Query:
  timeout  "timed out"  /time(d )?out/i    text anywhere in the record
  level>=warning  level=error              by name or number
  logger:shop.db  logger=shop.db           with its descendants; alone
  threadName=Worker-1  funcName:save       a field equals; contains
  module~/^api/  duration_ms>=500          a field matches; compares
  time>=2025-01-06T10:00  time>-15m        absolute; relative to now
  file:error.log  has:traceback
  -has:repeat                              without what one log repeats of another
  a b   a OR b   -a   NOT a   a!=b   ( )

Example:
  logloom query logs/ -q 'level>=error logger:shop.db' --json`;

/** `commandToRun` is the words after `--`. */
export function addSourceCommands(program: Command, commandToRun: string[] | undefined): void {
  const subcommand = (name: string, description: string) => program.command(name).description(description);
  const commands = [
    program.action(async (sources: string[], options: ServeOptions) =>
      (await import('./serve.ts')).openDesktop(sources, options),
    ),

    subcommand('serve', 'serve the app to a browser, and print its address')
      .option('--port <n>', 'the loopback port (default: a free one)', wholeNumber(HIGHEST_PORT))
      .option('--no-open', 'do not start a browser')
      .action(async (sources: string[], options: ServeOptions) =>
        (await import('./serve.ts')).serve(sources, options),
      ),

    subcommand('query', 'print the records that match a query')
      .option('-q, --query <query>', 'which records to print (default: all)')
      .addOption(new Option('--json', 'print one JSON object per record').conflicts(['csv', 'count']))
      .addOption(new Option('--csv', 'print CSV with a header row').conflicts('count'))
      .addOption(new Option('--count', 'print only how many records match').conflicts('follow'))
      .option('--limit <n>', 'stop after this many records', wholeNumber(Infinity))
      .option('-f, --follow', 'go on to print records as they arrive')
      .option(
        '-A, --after-context <n>',
        'also print this many records after each match',
        wholeNumber(Infinity),
      )
      .option('-B, --before-context <n>', 'also print this many before each match', wholeNumber(Infinity))
      .option('-C, --context <n>', 'also print this many on both sides', wholeNumber(Infinity))
      .option('--redact', 'replace e-mail addresses, IP addresses, tokens and passwords')
      .option('--redact-kinds <kinds>', `replace only these: ${REDACTION_KINDS.join(', ')} or none`, kinds)
      .option('--redact-fields <names>', 'also replace the values of these fields', fieldNames)
      .addHelpText('after', QUERY_HELP)
      .action(async (sources: string[], options: QueryOptions) =>
        (await import('./query.ts')).query(sources, options),
      ),

    subcommand('detect', 'show the rotation families, and the format and encoding of each')
      .option('--json', 'print one JSON object per family')
      .action(async (sources: string[], options: DetectOptions) =>
        (await import('./detect.ts')).detect(sources, options),
      ),
  ];
  const overMatches = (name: string, description: string) => {
    const command = subcommand(name, description)
      .option('-q, --query <query>', 'which records to take (default: all)')
      .option('--json', 'print one JSON object per line');
    commands.push(command);
    return command;
  };
  const running = (name: string, description: string) =>
    addInstrumentFlags(subcommand(name, description).setOptionValue('command', commandToRun));
  for (const feature of features()) feature.addCommands?.({ overMatches, running, plain: subcommand });
  for (const command of commands) addSourceFlags(command.setOptionValue('command', commandToRun));
}

function kinds(list: string, earlier: RedactionKind[] = []): RedactionKind[] {
  const names = namesIn(list);
  const known = REDACTION_KINDS.filter((kind) => names.includes(kind));
  if (list !== 'none' && (names.length === 0 || known.length < names.length))
    throw new InvalidArgumentError(`Give some of ${REDACTION_KINDS.join(',')}, or none.`);
  return [...new Set([...earlier, ...known])];
}

function fieldNames(list: string, earlier: string[] = []): string[] {
  const names = namesIn(list);
  if (names.length === 0)
    throw new InvalidArgumentError('Give names with commas between them, as in user,card.');
  return [...earlier, ...names];
}

function addSourceFlags(command: Command): void {
  addInstrumentFlags(command)
    .argument('[sources...]', SOURCES)
    .option('--listen <port>', "receive Python's SocketHandler and DatagramHandler on loopback", port)
    .option('--demo', 'run the demo shop, and read its logs')
    .option('--seed <n>', 'with --demo, the same records each time', wholeNumber(MAX_SEED))
    .optionsGroup('Reading:')
    .option('--format <format>', 'a Python format string in %, {} or $ style (default: detected)')
    .option('--datefmt <datefmt>', 'its strftime date format (default: detected)')
    .addOption(new Option('--date-order <order>', 'for dates such as 03/04/2025').choices(DATE_ORDERS))
    .option('--envelope <names>', 'what wraps each line, such as cri or compose, or none (default: detected)')
    .option('--config <file>', 'a logging config to take formats from and, without sources, the logs')
    .option('--encoding <name>', 'such as gbk or cp1252 (default: detected)')
    .option('--tz <zone>', "the zone of times that state none (default: the system's)")
    .option('--no-cache', 'neither use nor keep an index on disk')
    // As an environment variable, the flag also reaches the desktop app's engine.
    .on('option:no-cache', () => (process.env.LOGLOOM_CACHE_MB = '0'))
    .optionsGroup('Options:');
}
