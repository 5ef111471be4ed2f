// What a process may send: lines of a kind, a space and JSON. Nothing is used before it has passed these.
import { z } from 'zod';
import type { Snapshot } from '../../../core/lab/live/snapshot.ts';
import type { Way } from '../../../core/lab/live/way.ts';

const text = z.string();
const level = z.number();
const count = z.int().nonnegative();
const values = z.record(text, z.json());
const filters = z.array(
  z.object({ name: text, class: text, logger: text.nullable(), passes: z.boolean().nullable() }),
);

const snapshot: z.ZodType<Snapshot> = z
  .object({
    loggers: z.array(
      z.object({
        name: text,
        level,
        propagate: z.boolean(),
        disabled: z.boolean(),
        handlers: z.array(text),
        filters,
      }),
    ),
    handlers: z.array(
      z.object({
        name: text,
        class: text,
        base: text.nullable(),
        level,
        filters,
        formatter: z
          .object({
            class: text,
            format: text,
            datefmt: text.nullable(),
            style: z.enum(['%', '{', '$']),
            defaults: values,
          })
          .nullable(),
        options: values,
      }),
    ),
    disable: level,
    hasRecordFactory: z.boolean(),
    hasUsualLastResort: z.boolean(),
  })
  .refine(({ loggers }) => loggers[0]?.name === 'root');

const visit = z.object({
  handler: text,
  level,
  filters: z.array(text),
  outcome: z.enum(['emitted', 'level', 'filter', 'failed', 'null', 'skipped']),
  refuser: text,
});
const way: z.ZodType<Way> = z.object({
  level,
  start: z
    .object({
      logger: text,
      threshold: level,
      source: text,
      isChanged: z.boolean(),
      filters: z.array(text),
      refuser: text.nullable(),
    })
    .optional(),
  stops: z
    .array(
      z.object({ logger: text, parent: text.nullable(), propagate: z.boolean(), visits: z.array(visit) }),
    )
    .default([]),
  lastResort: visit.optional(),
  relayed: z.array(visit).default([]),
});

/** A filter can put anything in a record's attributes. */
const place = z.number().nullable().catch(null);
const record = z.object({
  timestamp: z.number(),
  logger: text.nullable(),
  message: text,
  process: place,
  thread: place,
  lineno: place,
});

const CONTENTS = {
  /** The first line of each connection. `name` is the process's own, and `levels` the revision that it has. */
  hello: z.object({
    name: z.string().regex(/^[\da-f]{16}$/),
    pid: count,
    python: text.max(40),
    levels: count,
    secret: text,
  }),
  /** The process's number for the record's way stands before the JSON. */
  record,
  /** A record that came by a queue, and so may have been sent already. */
  copy: record,
  /** What was written to an output, and when. It need not be whole lines. */
  text: z.tuple([z.enum(['stdout', 'stderr']), z.number().min(0).max(1e11), text]),
  way: z.tuple([count.max(10_000), way]),
  /** Since the last: how many records took each way, and how many calls each logger's level turned away. */
  counts: z.object({ ways: z.array(z.tuple([count, count])), refused: z.array(z.tuple([text, count])) }),
  setup: snapshot,
  dropped: count,
  /** The process is ending with an uncaught exception. */
  crash: z.null(),
  /** Why its `logging` could not be instrumented. */
  unsupported: text.max(400),
};

type Kind = keyof typeof CONTENTS;
export type Message = {
  [Each in Kind]: { kind: Each; content: z.infer<(typeof CONTENTS)[Each]>; number: number; json: string };
}[Kind];
export type Hello = z.infer<typeof CONTENTS.hello>;
export type RecordMessage = Extract<Message, { kind: 'record' | 'copy' }>;

/** Undefined for anything but a valid message. */
export function parseMessage(line: string): Message | undefined {
  const [head = '', kind = '', number] = /^([a-z]+) (?:(\d{1,5}) )?/.exec(line) ?? [];
  if (!Object.hasOwn(CONTENTS, kind)) return undefined;
  const json = line.slice(head.length);
  try {
    const content = CONTENTS[kind as Kind].parse(JSON.parse(json));
    return { kind, content, number: Number(number ?? 0), json } as Message;
  } catch {
    return undefined;
  }
}
