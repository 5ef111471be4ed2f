// A filter that the program made, as a set-up has it.
import {
  Class,
  Dict,
  Instance,
  isConstant,
  List,
  Native,
  Routine,
  Unknown,
  type Value,
} from '../../python/values.ts';
import { OWN_CODE } from '../own-code.ts';
import type { FilterSetup, Json, RecordTest } from '../setup.ts';
import { filterCodeOf } from './filter-code.ts';
import { isDebug } from './frameworks/django.ts';
import { makerOf } from './model/roles.ts';
import { textFor } from './model/sinks.ts';
import { jsonFrom, type Whole } from './whole.ts';

/** The text, if all that the test does is to drop the messages that have it. */
function droppedBy(test: RecordTest | undefined): string | undefined {
  const isDrop =
    typeof test === 'object' &&
    test.field === 'message' &&
    test.operator === 'contains' &&
    !test.lower &&
    test.yes === false &&
    test.no === true;
  return isDrop ? String(test.value) : undefined;
}

/** What a filter is called by default. */
export function classOfFilter(filter: Value): string {
  while (filter instanceof Native && filter.inner) filter = filter.inner;
  if (filter instanceof Instance) return filter.type.name;
  return filter instanceof Routine
    ? filter.definition.name
    : filter instanceof Unknown
      ? makerOf(filter)
      : filter instanceof Class
        ? filter.name
        : 'filter';
}

export function filterSetup({ world, nameOf }: Whole, filter: Value): FilterSetup {
  const { machine } = world;
  const at = world.partOf(filter, 'filter').at ?? world.root.at;
  const name = nameOf(filter);
  const className = classOfFilter(filter);
  const debug = /^django\.utils\.log\.RequireDebug(True|False)$/.exec(className)?.[1];
  if (debug)
    return {
      name,
      kind: 'unknown',
      class: className,
      options: {},
      test: isDebug(world, at) === (debug === 'True'),
    };
  const hasCode =
    filter instanceof Instance &&
    (filter.attributes.has('filter') || filter.type.ownerOf('filter') !== undefined);
  if (filter instanceof Instance && filter.isA(world.classes.Filter) && !hasCode && !filter.foreign)
    return {
      name,
      kind: 'logger',
      logger: textFor(world, world.get(filter, 'name') ?? '', 'logger', at).text.replace(/^None$/, ''),
    };

  const method =
    filter instanceof Instance && (hasCode || filter.foreign)
      ? machine.attribute(filter, 'filter', at)!
      : filter;
  const code =
    filter instanceof Class || filter instanceof List || isConstant(filter)
      ? undefined
      : filterCodeOf(world, method, at);
  if (code?.changes)
    machine.run.note({
      id: `changes.${name}`,
      kind: 'part',
      at,
      text: `What the filter \`${name}\` does to a record's \`${code.changes}\` is left out.`,
    });
  const text = droppedBy(code?.test);
  if (text !== undefined) return { name, kind: 'drop', text };

  const sentences: [string, string] = [
    OWN_CODE.filter(name, className),
    `The filter \`${name}\` (${className}) is taken to drop every record.`,
  ];
  const test =
    code?.test ??
    (machine.run.askWhether(
      { id: `filter.${name.replace(/\s/g, '-')}`, kind: 'context', at },
      true,
      sentences,
    ) &&
      undefined);
  const keywords = filter instanceof Unknown ? filter.result?.call.keywords : undefined;
  const options = jsonFrom(world, new Dict(keywords)) as Record<string, Json>;
  return { name, kind: 'unknown', class: className, options, ...(test !== undefined && { test }) };
}
