#!/usr/bin/env node
// The `logloom` command. Each subcommand loads its own code, so that none pays for the others at start-up.
import { Command, CommanderError, InvalidArgumentError, Option } from 'commander';
import { codeOf, InputError, messageOf } from '../../core/input-error.ts';
import { packageVersion } from '../package-info.ts';
import { MAX_SEED } from '../protocol/demo.ts';
import { DATE_ORDERS } from '../protocol/workspace.ts';
import type { DetectOptions } from './detect.ts';
import type { ExplainOptions } from './explain.ts';
import type { FilterOptions } from './filtering.ts';
import type { SqlOptions } from './sql.ts';
import type { GenerateOptions } from './generate.ts';
import type { QueryOptions } from './query.ts';
import type { ServeOptions } from './serve.ts';
import { report } from './terminal.ts';

const BAD_INPUT = 2;
const MAX_RATE = 100_000;
const MAX_RECORDS = 1_000_000_000;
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
  a b   a OR b   -a   NOT a   a!=b   ( )

Example:
  logloom query logs/ -q 'level>=error logger:shop.db' --json`;

function wholeNumber(highest: number): (text: string) => number {
  return (text) => {
    if (/^\d+$/.test(text) && Number(text) <= highest) return Number(text);
    throw new InvalidArgumentError(`Give a whole number${highest < Infinity ? ` up to ${highest}` : ''}.`);
  };
}

function rate(text: string): number {
  if (/^\d*\.?\d+$/.test(text) && Number(text) > 0 && Number(text) <= MAX_RATE) return Number(text);
  throw new InvalidArgumentError(`Give a number above 0, up to ${MAX_RATE}.`);
}

// What follows `--` is a command to run, so none of it is parsed.
const dashes = process.argv.indexOf('--', 2);
const commandToRun = dashes < 0 ? undefined : process.argv.slice(dashes + 1);

function port(text: string): number {
  if (/^\d+$/.test(text) && Number(text) >= 1 && Number(text) <= 65_535) return Number(text);
  throw new InvalidArgumentError('Give a port from 1 to 65535, such as 9020.');
}

function withReadingOptions(command: Command): Command {
  return command
    .setOptionValue('command', commandToRun)
    .option('--listen <port>', "receive Python's SocketHandler and DatagramHandler on loopback", port)
    .option('--demo', 'run the demo shop, and read its logs')
    .option('--seed <n>', 'with --demo, the same records each time', wholeNumber(MAX_SEED))
    .optionsGroup('Reading:')
    .option('--format <format>', 'a Python format string in %, {} or $ style (default: detected)')
    .option('--datefmt <datefmt>', 'its strftime date format (default: detected)')
    .addOption(new Option('--date-order <order>', 'for dates such as 03/04/2025').choices(DATE_ORDERS))
    .option('--config <file>', 'a logging config to take formats from and, without sources, the logs')
    .option('--encoding <name>', 'such as gbk or cp1252 (default: detected)')
    .option('--tz <zone>', "the zone of times that state none (default: the system's)")
    .option('--no-cache', 'keep no index on disk')
    .optionsGroup('Options:');
}

const program = new Command('logloom')
  .description(
    'View, filter and follow the logs of Python services. Without a command, opens the desktop app.',
  )
  .usage('[options] [sources...]\n       logloom <command> [options] [sources...]')
  .version(packageVersion())
  .enablePositionalOptions()
  .exitOverride()
  .configureOutput({ outputError: (text) => report(text.replace(/^error: /, '').trim()) });

withReadingOptions(program.argument('[sources...]', SOURCES)).action(
  async (sources: string[], options: ServeOptions) => {
    await (await import('./serve.ts')).openDesktop(sources, options);
  },
);

withReadingOptions(
  program
    .command('serve')
    .description('serve the app to a browser, and print its address')
    .argument('[sources...]', SOURCES)
    .option('--port <n>', 'the loopback port (default: a free one)', wholeNumber(65_535))
    .option('--no-open', 'do not start a browser'),
).action(async (sources: string[], options: ServeOptions) =>
  (await import('./serve.ts')).serve(sources, options),
);

withReadingOptions(
  program
    .command('query')
    .description('print the records that match a query')
    .argument('[sources...]', SOURCES)
    .option('-q, --query <query>', 'which records to print (default: all)')
    .addOption(new Option('--json', 'print one JSON object per record').conflicts(['csv', 'count']))
    .addOption(new Option('--csv', 'print CSV with a header row').conflicts('count'))
    .addOption(new Option('--count', 'print only how many records match').conflicts('follow'))
    .option('--limit <n>', 'stop after this many records', wholeNumber(Infinity))
    .option('-f, --follow', 'go on to print records as they arrive')
    .addHelpText('after', QUERY_HELP),
).action(async (sources: string[], options: QueryOptions) =>
  (await import('./query.ts')).query(sources, options),
);

withReadingOptions(
  program
    .command('detect')
    .description('show the rotation families, and the format and encoding of each')
    .argument('[paths...]', SOURCES)
    .option('--json', 'print one JSON object per family'),
).action(async (paths: string[], options: DetectOptions) =>
  (await import('./detect.ts')).detect(paths, options),
);

function summaryCommand(name: string, description: string): Command {
  const command = program
    .command(name)
    .description(description)
    .argument('[sources...]', SOURCES)
    .option('-q, --query <query>', 'which records to take (default: all)');
  return withReadingOptions(command.option('--json', 'print one JSON object per line'));
}

summaryCommand('errors', 'group the tracebacks by exception and place').action(
  async (sources: string[], options: FilterOptions) => (await import('./errors.ts')).errors(sources, options),
);

summaryCommand('patterns', 'group the messages into templates').action(
  async (sources: string[], options: FilterOptions) =>
    (await import('./patterns.ts')).patterns(sources, options),
);

summaryCommand('sql', 'run SQL over the table `logs`')
  .requiredOption('-e, --execute <sql>', 'one statement, which can only read')
  .addOption(new Option('--csv', 'print CSV with a header row').conflicts('json'))
  .action(async (sources: string[], options: SqlOptions) => (await import('./sql.ts')).sql(sources, options));

program
  .command('generate')
  .description("write the demo shop's logs to a folder")
  .argument('<dir>', 'made if it is missing; only earlier output of this command is ever replaced')
  .option('--config <file>', 'a logging configuration (default: all.log and error.log)')
  .option(
    '--records <n>',
    'how many to log (default: 10000, or with --rate no limit)',
    wholeNumber(MAX_RECORDS),
  )
  .option('--rate <n>', 'write in real time, about this many records per second', rate)
  .option('--seed <n>', 'the same records each time', wholeNumber(MAX_SEED))
  .action(async (folder: string, options: GenerateOptions) =>
    (await import('./generate.ts')).generate(folder, options),
  );

program
  .command('explain')
  .description('show where a record would go under a logging configuration, and what is wrong with it')
  .argument('<config>', 'INI, JSON, YAML, TOML or Python; it is read and never run')
  .requiredOption('--logger <name>', 'the logger that is called')
  .requiredOption('--level <level>', 'by name or number')
  .option('--message <text>', 'the message')
  .option('--json', 'print one JSON object')
  .action(async (config: string, options: ExplainOptions) =>
    (await import('./explain.ts')).explain(config, options),
  );

process.stdout.on('error', (error) => {
  // The reader has seen enough, as `head` does.
  if (codeOf(error) === 'EPIPE') process.exit(0);
  report(`Cannot write the output: ${messageOf(error)}`);
  process.exit(BAD_INPUT);
});

try {
  await program.parseAsync(dashes < 0 ? process.argv : process.argv.slice(0, dashes));
} catch (error) {
  if (error instanceof InputError) report(error.message);
  else if (!(error instanceof CommanderError)) throw error;
  process.exitCode = error instanceof CommanderError && error.exitCode === 0 ? 0 : BAD_INPUT;
}
