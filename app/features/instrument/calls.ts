import { z } from 'zod';
import { InputError } from '../../../core/input-error.ts';
import { treeOf } from '../../../core/lab/live/live-tree.ts';
import { traceOf } from '../../../core/lab/live/way-trace.ts';
import { defineCalls } from '../../feature-api/calls.ts';
import { HIGHEST_LEVEL, LOGGER_NAME, type InstrumentApi } from '../../protocol/instrument.ts';
import * as schema from '../../protocol/schemas.ts';
import type { ParameterSchemas } from '../../protocol/schemas.ts';
import type { Instrumentation } from '../../sources/instrument/instrumentation.ts';
import { byInterest, merged, type Group } from '../../sources/instrument/process-groups.ts';
import { StreamSet } from '../../sources/streams/stream-set.ts';
import { countsOf, pictureOf } from './picture.ts';

const MOST_CHANGED_LEVELS = 1000;
const LONGEST_MESSAGE = 200;

const pid = z.int().nullable();
const PARAMETERS: ParameterSchemas<InstrumentApi> = {
  liveLoggers: z.tuple([]),
  setLiveLevel: z.tuple([
    z.string().regex(LOGGER_NAME, "that is no logger's name"),
    z.int().min(0).max(HIGHEST_LEVEL).nullable(),
  ]),
  livePicture: z.tuple([pid]),
  liveCounts: z.tuple([pid]),
  wayOfRecord: z.tuple([schema.id]),
};

function groupWith(groups: readonly Group[], wanted: number | null): Group | undefined {
  return groups.find(({ processes }) => processes.some((each) => each.pid === wanted)) ?? groups[0];
}

export const calls = defineCalls<InstrumentApi>(PARAMETERS, (context) => {
  const current = (): Instrumentation => {
    const found = context.engine.sources.find((source) => source instanceof StreamSet)?.instrumentation;
    if (!found) throw new InputError('No instrumented command is open.');
    return found;
  };

  return {
    liveLoggers() {
      const { groups, levels } = current();
      const snapshots = byInterest(groups).map(({ snapshot }) => snapshot);
      return snapshots.length > 0 ? treeOf(merged(snapshots), levels) : [];
    },
    setLiveLevel(logger, level) {
      if (level !== null && current().levels.size >= MOST_CHANGED_LEVELS)
        throw new InputError(`At most ${MOST_CHANGED_LEVELS} levels can be changed. Undo some first.`);
      current().setLevel(logger, level);
    },
    livePicture(wanted) {
      const groups = byInterest(current().groups);
      const group = groupWith(groups, wanted);
      return group ? pictureOf(groups, group, current().levels) : null;
    },
    liveCounts(wanted) {
      const group = groupWith(byInterest(current().groups), wanted);
      return group ? countsOf(group) : {};
    },
    wayOfRecord(id) {
      const [record] = context.matches().log.read([id]);
      const text = record?.text;
      const way = current().ways.at(text?.wrapped?.way ?? 0);
      if (!record || !text || !way)
        throw new InputError('This record has no way to show, since no logger of the program made it.');
      const { logger, level } = record.indexed;
      const process = text.field('process');
      return {
        pid: typeof process === 'number' ? process : null,
        logger: way.start?.logger ?? logger ?? '',
        level: level ?? '',
        message: text.message.slice(0, LONGEST_MESSAGE).split('\n', 1)[0]!,
        trace: traceOf(way),
      };
    },
  };
});
