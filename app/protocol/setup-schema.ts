// A set-up of the Lab, as a page sends it and as saved state holds it.
import { z } from 'zod';
import type { RecordTest, Setup } from '../../core/lab/setup.ts';

const name = z.string().max(500);
const text = z.string().max(4000);
const level = z.union([name, z.int()]);
const values = z.record(name, z.json());
const list = <Item extends z.ZodType>(item: Item) => z.array(item).max(500);
const line = z.int().optional();
const lines = z.record(text, z.int()).optional();
const flag = z.boolean().optional();
const placed = { line, lines, framework: name.optional() };
const gates = { name, level: level.nullable(), filters: list(name), ...placed };

/** `depth` bounds how many questions a record can be asked. */
function recordTest(depth: number): z.ZodType<RecordTest> {
  if (depth === 0) return z.boolean();
  const next = z.lazy(() => recordTest(depth - 1));
  const question = z.object({
    field: z.enum(['levelno', 'levelname', 'name', 'message']),
    operator: z.enum(['==', '<', '<=', '>', '>=', 'contains', 'starts', 'ends']),
    value: z.union([text, z.number()]),
    lower: flag,
    yes: next,
    no: next,
  });
  return z.union([z.boolean(), question]);
}

export const setupSchema: z.ZodType<Setup> = z.object({
  loggers: list(
    z.object({ ...gates, propagate: z.boolean(), handlers: list(name), disabled: flag, keepsRepeats: flag }),
  ),
  handlers: list(
    z.object({ ...gates, class: name, formatter: name.nullable(), options: values, closed: flag }),
  ),
  formatters: list(
    z.object({
      name,
      format: text,
      datefmt: text.nullable(),
      style: z.enum(['%', '{', '$']),
      defaults: values.optional(),
      class: name.optional(),
      utc: flag,
      ...placed,
    }),
  ),
  filters: list(
    z.discriminatedUnion('kind', [
      z.object({ name, kind: z.literal('logger'), logger: name, ...placed }),
      z.object({ name, kind: z.literal('drop'), text, ...placed }),
      z.object({
        name,
        kind: z.literal('unknown'),
        class: text,
        options: values.optional(),
        test: recordTest(32).optional(),
        ...placed,
      }),
    ]),
  ),
  existing: list(name),
  disableExisting: z.boolean(),
  basicConfig: list(
    z.object({
      level: level.nullable(),
      format: text.nullable(),
      filename: text.nullable(),
      force: z.boolean(),
      ...placed,
    }),
  ),
  strays: list(z.object({ path: list(name), value: z.json(), line })),
  disable: level.nullable().optional(),
  levelNames: z.record(name, z.int()).optional(),
  addsFields: flag,
  lines,
});

export const choicesSchema = z.record(name, text);
export const setupNameSchema = name.min(1);
export const probesSchema = z
  .array(z.object({ logger: name, level, message: text, extra: values.optional() }))
  .max(200);
