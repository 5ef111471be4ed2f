// The logger tree of an instrumented command. It has the loggers that have logged nothing too, and sets their levels.
import './live-loggers.css';

import { Undo2 } from 'lucide-react';
import type { MouseEvent } from 'react';
import type { LiveLogger } from '../../../../app/protocol/instrument.ts';
import { STANDARD_LEVELS } from '../../../../core/formats/level-names.ts';
import { showContextMenu, type ContextItem } from '../../../controls/context-menu.tsx';
import { instrumentOf } from '../../../engine/instrument.ts';
import {
  liveEngine,
  nameOfLevel,
  setLiveLevel,
  undoLiveLevel,
  useLiveRevision,
} from '../../../engine/live-levels.ts';
import { useSession } from '../../../engine/session.ts';
import { useAnswer } from '../../../engine/use-answer.ts';
import type { LoggerNode } from '../../../query/logger-tree.ts';
import type { FacetEntry } from './facet-list.tsx';
import { LoggerSection } from './logger-section.tsx';

const askLoggers = () => liveEngine.liveLoggers();

export function LiveLoggerSection() {
  const result = useSession((session) => session.summary);
  const levels = useSession((session) => instrumentOf(session)?.levels);
  const { value: loggers = [] } = useAnswer(askLoggers, useLiveRevision());
  const byName = new Map(loggers.map((logger) => [logger.name, logger]));

  const decorate = ({ name, count }: LoggerNode): Partial<FacetEntry> => {
    const nearest = nearestOf(name, byName);
    if (!nearest) return {};
    const changed = levels?.find(({ logger }) => logger === name);
    const level = changed ? nameOfLevel(changed.level) : nearest.effectiveLevel;
    const actions: ContextItem[] = [
      ...STANDARD_LEVELS.map((each) => ({
        name: `Set ${name} to ${each.name}`,
        run: () => setLiveLevel(name, each.name),
      })),
      ...(changed ? [{ name: `Undo the level of ${name}`, run: () => undoLiveLevel(name) }] : []),
    ];
    const isDisabled = byName.get(name)?.disabled === true;
    return {
      actions,
      ...(changed && { remark: `set to ${level} by you` }),
      // A logger that has logged nothing shows its level in place of a count.
      ...(count === 0 && { count: null, muted: true }),
      control: (
        <LevelControl {...{ name, level, actions, isDisabled }} isChanged={!!changed} isQuiet={count > 0} />
      ),
    };
  };
  return result && <LoggerSection result={result} silent={[...byName.keys()]} decorate={decorate} />;
}

/** The logger itself or, where the name only leads to others, its nearest ancestor. */
function nearestOf(name: string, loggers: ReadonlyMap<string, LiveLogger>): LiveLogger | undefined {
  const dot = name.lastIndexOf('.');
  return loggers.get(name) ?? (dot < 0 ? loggers.get('root') : nearestOf(name.slice(0, dot), loggers));
}

interface Props {
  name: string;
  level: string;
  actions: ContextItem[];
  isChanged: boolean;
  isDisabled: boolean;
  /** It shows only under the pointer. */
  isQuiet: boolean;
}

/** For the mouse. The keyboard has the same choices in the entry's menu. */
function LevelControl({ name, level, actions, isChanged, isDisabled, isQuiet }: Props) {
  const undo = (event: MouseEvent) => {
    event.stopPropagation();
    undoLiveLevel(name);
  };
  return (
    <span className="live-level" data-changed={isChanged} data-quiet={isQuiet && !isChanged}>
      <span
        title={
          isDisabled
            ? `The program has disabled ${name}, so it logs nothing at any level`
            : `Change the level of ${name} in the running program`
        }
        onClick={(event) => showContextMenu(event, actions)}
      >
        {isDisabled ? 'disabled' : level}
      </span>
      {isChanged && (
        <span title={`Undo the level of ${name}`} onClick={undo}>
          <Undo2 />
        </span>
      )}
    </span>
  );
}
