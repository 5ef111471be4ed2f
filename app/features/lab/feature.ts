import { InputError } from '../../../core/input-error.ts';
import { registerFeature } from '../../feature-api/feature.ts';
import type { CommandOptions } from '../../terminal/command-request.ts';
import type { ExplainOptions } from './command.ts';

registerFeature({
  calls: () => import('./calls.ts'),
  addCommands(commands) {
    commands
      .running(
        'explain',
        'show where a record would go under a logging configuration, and what is wrong with it',
      )
      .usage('[options] <config>\n       logloom explain [options] --instrument -- <command...>')
      .argument('[config]', 'INI, JSON, YAML, TOML or Python; it is read and never run')
      .requiredOption('--logger <name>', 'the logger that is called')
      .requiredOption('--level <level>', 'by name or number')
      .option('--message <text>', 'the message')
      .option(
        '--assume <choice>',
        'take the other side of an assumption',
        (choice: string, earlier?: string[]) => [...(earlier ?? []), choice],
      )
      .option('--json', 'print one JSON object')
      .action(async (config: string | undefined, options: ExplainOptions & CommandOptions) => {
        const { instrument, setLevel, command } = options;
        if (instrument && config === undefined)
          return (await import('./live-command.ts')).explainRunning(options);
        if (config === undefined || instrument || setLevel || command)
          throw new InputError(
            'Give either a config to read, or --instrument and a command to run after --.',
          );
        return (await import('./command.ts')).explain(config, options);
      });
  },
});
