// Writes a set-up in a form that can be taken away.
import type { Probe, Setup } from '../setup.ts';
import { dictJson, dictPython, dictYaml } from './dict-forms.ts';
import { Draft } from './draft.ts';
import { ini } from './ini.ts';
import { pythonProgram } from './python.ts';
import { typescriptProgram } from './typescript.ts';

const WRITERS = {
  python: pythonProgram,
  'dict-python': dictPython,
  'dict-json': dictJson,
  'dict-yaml': dictYaml,
  ini,
  typescript: typescriptProgram,
} satisfies Record<string, (draft: Draft) => string>;

export type ExportForm = keyof typeof WRITERS;

/** The set-up must be one that the Lab has loaded. Each warning is also a comment, where the form has comments. */
export function exportSetup(
  setup: Setup,
  probes: Probe[],
  form: ExportForm,
): { text: string; warnings: string[] } {
  if (!Object.hasOwn(WRITERS, form))
    throw new Error(`${form} is not a form to export. Choose among ${Object.keys(WRITERS).join(', ')}.`);
  const draft = new Draft(setup, probes);
  for (const { path } of setup.strays)
    draft.warn(`\`${path.join('.')}\` is left out, since Python ignores it.`);
  for (const { name, keepsRepeats } of form === 'python' || form === 'typescript' ? [] : setup.loggers)
    if (keepsRepeats)
      draft.warn(`\`${name}\` gets each of its handlers once, since only code can give it one twice.`);
  return { text: WRITERS[form](draft), warnings: draft.warnings };
}
