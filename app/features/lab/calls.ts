import { z } from 'zod';
import { InputError } from '../../../core/input-error.ts';
import { exportSetup } from '../../../core/lab/export/export-setup.ts';
import { defineCalls, type FeatureContext } from '../../feature-api/calls.ts';
import * as schema from '../../protocol/schemas.ts';
import type { ParameterSchemas } from '../../protocol/schemas.ts';
import { choicesSchema, probesSchema, setupNameSchema, setupSchema } from '../../protocol/setup-schema.ts';
import { absolutePath } from '../../user-paths.ts';
import { EXPORT_FORMS, type LabApi } from './api.ts';
import { changeCode, codeFor, readEdited } from './code-pane.ts';
import { RunningSetup } from './running-setup.ts';
import { readSetupFile, readSetupText } from './setup-file.ts';

/** JSON turns an argument that is undefined into null. */
const optional = <Given>(given: z.ZodType<Given>) =>
  given
    .nullable()
    .transform((own) => own ?? undefined)
    .optional();
const context = optional(z.object({ choices: choicesSchema.optional(), path: schema.path.optional() }));

const PARAMETERS: ParameterSchemas<LabApi> = {
  labLoad: z.tuple([setupSchema]),
  labSend: z.tuple([probesSchema]),
  labWind: z.tuple([z.number().min(0).max(1e11)]),
  labOpenFiles: z.tuple([]),
  labRead: z.tuple([
    z.union([z.object({ text: z.string() }), z.object({ path: schema.path })]),
    optional(choicesSchema),
  ]),
  labCode: z.tuple([setupSchema]),
  labReadCode: z.tuple([z.string(), context]),
  labEditCode: z.tuple([z.string(), setupSchema, context]),
  labExport: z.tuple([setupSchema, probesSchema, z.enum(EXPORT_FORMS)]),
  labSaved: z.tuple([]),
  labSave: z.tuple([setupNameSchema, setupSchema.nullable()]),
};

export const calls = defineCalls<LabApi>(PARAMETERS, ({ engine, saved, signal }) => {
  let running: RunningSetup | undefined;
  const current = (): RunningSetup => {
    if (!running) throw new InputError('The Lab has no set-up loaded.');
    return running;
  };
  signal.addEventListener('abort', () => running && retire(running, engine));

  return {
    labLoad(setup) {
      const next = new RunningSetup(setup);
      if (running) retire(running, engine);
      return (running = next).state;
    },
    labSend(probes) {
      const traces = probes.map((probe) => current().send(probe));
      return { ...current().output, traces };
    },
    labWind(milliseconds) {
      current().now += milliseconds;
      return current().output;
    },
    labOpenFiles: () => engine.open({ paths: [current().folder], reading: {} }, "The Lab's files"),
    labRead: (source, choices) =>
      'text' in source
        ? readSetupText(source.text, { choices })
        : readSetupFile(absolutePath(source.path), { choices }),
    labCode: codeFor,
    labReadCode: readEdited,
    labEditCode: changeCode,
    labExport: exportSetup,
    labSaved: () => saved.setups.all,
    labSave: (name, setup) => saved.setups.save(name, setup),
  };
});

/** Stops a set-up. Its files stay for as long as they are open in Records. */
function retire(setup: RunningSetup, engine: FeatureContext['engine']): void {
  setup.stop();
  const removeUnlessOpen = () => {
    if (engine.isOpen(setup.folder)) return;
    unsubscribe();
    setup.removeFiles();
  };
  const unsubscribe = engine.subscribe(removeUnlessOpen);
  removeUnlessOpen();
}
