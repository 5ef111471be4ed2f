// Follows Python code with the answers that work, and refuses what Python would.
import { ConfigError, pathText } from '../../logging/config/config-error.ts';
import { parseModule } from '../../python/syntax/parse.ts';
import { PythonSyntaxError } from '../../python/syntax/source.ts';
import { Lab } from '../lab.ts';
import type { Choices, Placed } from '../setup.ts';
import { UNREAD } from './model/dict-config.ts';
import { Program, type Pass } from './pass.ts';
import type { Snapshot } from './snapshot.ts';
import { surroundingsOf } from './surroundings.ts';
import { workableAnswers } from './workable-answers.ts';

export interface CodeOptions {
  /** Where the code is, for `__file__`, `__name__` and the config files that it loads. */
  readonly path?: string | undefined;
  /** Those that the code gives no occasion for are passed over. */
  readonly choices?: Choices | undefined;
  /** The logger that is asked about. It stands in where a logger's name is not known. */
  readonly logger?: string | undefined;
}

/** The code, followed with the answers that work. */
export interface Followed {
  readonly program: Program;
  readonly answers: ReadonlyMap<string, string>;
  readonly pass: Pass & { snapshot: Snapshot };
}

/** Lines must end in `\n`. Throws a ConfigError for a syntax error. */
export function followCode(text: string, { path, choices = {}, logger }: CodeOptions = {}): Followed {
  let program;
  try {
    program = new Program(parseModule(text), surroundingsOf(path, logger));
  } catch (error) {
    if (!(error instanceof PythonSyntaxError)) throw error;
    throw new ConfigError([], `it is not valid Python: ${error.message}`, `line ${error.line}`, {
      line: error.line,
    });
  }
  const { answers, pass } = workableAnswers(program, new Map(Object.entries(choices)));
  const { snapshot } = pass;
  if (!snapshot) throw new ConfigError([], 'it sets up more than the Lab can follow.');
  return { program, answers, pass: { ...pass, snapshot } };
}

/** Throws a ConfigError if it has nothing to tell of, since its configuration cannot be read or it has none. */
export function refuseEmpty({ program, pass }: Followed): void {
  if (pass.isConfigured) return;
  const { source } = program.outline.module;
  const unread = [...pass.run.caveats.values()].find(({ id }) => id.startsWith(UNREAD));
  if (unread) {
    const line = source.lineAt(unread.at!.from);
    throw new ConfigError(
      [],
      unread.text.replace(/^T(.*), and is left out\.$/, 't$1. Open the file that holds it.'),
      `line ${line}`,
      { line },
    );
  }
  if (!/\blogging\b|\bgetLogger\b/.test(source.code) && pass.run.faults.length === 0)
    throw new ConfigError([], 'it sets up no logging, and holds no dictionary with a version and handlers.');
}

/** Throws a ConfigError, with the line, for what Python would refuse. */
export function refuseFaults({ program, pass }: Followed): void {
  const { setup } = pass.snapshot;
  const fault = pass.run.faults.find(({ reason }) => reason !== undefined);
  if (fault) {
    const line = program.outline.module.source.lineAt(fault.at.from);
    throw new ConfigError([], fault.reason!, `line ${line}`, { line });
  }
  try {
    // Building it once finds what only the library can refuse.
    new Lab(setup).dispose();
  } catch (error) {
    if (!(error instanceof ConfigError)) throw error;
    const [section = '', name = '', key = ''] = error.path;
    const parts: (Placed & { name: string })[] =
      section === 'handlers' || section === 'formatters' ? setup[section] : [];
    const part =
      section === 'basicConfig' ? setup.basicConfig[Number(name)] : parts.find((own) => own.name === name);
    const line = part?.lines?.[key] ?? part?.line;
    const reason = section === 'basicConfig' ? error.reason : `${pathText(error.path)}: ${error.reason}`;
    throw line === undefined ? error : new ConfigError(error.path, reason, `line ${line}`, { line });
  }
}
