import { useEffect, useRef, useState } from 'react';
import type { LiveLogger, LivePicture, RecordWay } from '../../../../app/protocol/instrument.ts';
import { instrumentOf } from '../../../engine/instrument.ts';
import { useSession } from '../../../engine/session.ts';
import { formatCount } from '../../../text/quantities.ts';
import { Edges } from '../diagram/edges.tsx';
import { nodeOf } from '../diagram/links.ts';
import { treeOrder } from '../diagram/tree-order.ts';
import { Tick } from '../editors/fields.tsx';
import { countedLinks } from './counted-links.ts';
import { LiveHandlerCards } from './live-handler-cards.tsx';
import { LiveLoggerCard } from './live-logger-card.tsx';
import { shownLoggers } from './shown-loggers.ts';
import { useCounts } from './use-counts.ts';

const MOST_CARDS = 300;

export function LiveDiagram({ picture, way }: { picture: LivePicture; way: RecordWay | null }) {
  const counts = useCounts(picture.groups[picture.shown]!.pids[0]!);
  const levels = useSession((session) => instrumentOf(session)?.levels);
  const [search, setSearch] = useState('');
  const [showsAll, setShowsAll] = useState(false);
  const steps = way?.trace.steps ?? [];

  const isChanged = (name: string) => levels?.some(({ logger }) => logger === name) ?? false;
  const isInUse = ({ name, parent, isConfigured }: LiveLogger) =>
    parent === null ||
    isConfigured ||
    isChanged(name) ||
    counts.of('passed', name) + counts.of('refused', name) > 0;
  const isWanted = (logger: LiveLogger) =>
    steps.some((step) => step.logger === logger.name) ||
    (search === '' ? showsAll || isInUse(logger) : logger.name.toLowerCase().includes(search.toLowerCase()));
  const found = shownLoggers(picture.loggers, isWanted);
  const loggers = found.slice(0, MOST_CARDS);
  const handlers = picture.handlers.filter(({ name, kind }) =>
    name === 'lastResort'
      ? loggers.some((logger) => counts.of('offered', logger.name, name) > 0)
      : kind !== 'null' || loggers.some((logger) => logger.handlers.includes(name)),
  );

  const board = useRef<HTMLDivElement>(null);
  useEffect(() => {
    if (!way) return;
    for (const node of [nodeOf('logger', way.logger), nodeOf('handler', way.trace.delivered[0] ?? '')])
      board.current?.querySelector(`[data-node="${CSS.escape(node)}"]`)?.scrollIntoView({ block: 'nearest' });
  }, [way, picture.shown]);

  return (
    <section className="lab-diagram live-diagram" aria-label="Diagram">
      <div className="lab-calls">
        <input
          className="text-box"
          type="search"
          aria-label="Find a logger"
          placeholder="Find a logger"
          spellCheck={false}
          value={search}
          onChange={(event) => setSearch(event.target.value)}
        />
        <Tick
          label={`All ${formatCount(picture.loggers.length)} loggers, idle ones too`}
          value={showsAll}
          onChange={setShowsAll}
        />
      </div>
      <div ref={board} className="lab-board">
        <Edges links={countedLinks(loggers, handlers, steps, counts)} step={-1} isMoving={false} />
        <div className="lab-loggers">
          <Heading>Loggers</Heading>
          {treeOrder(loggers).map(({ logger, depth }) => (
            <LiveLoggerCard
              key={logger.name}
              logger={logger}
              depth={depth}
              isChanged={isChanged(logger.name)}
              steps={steps.filter((step) => step.logger === logger.name && !step.handler)}
              counts={counts}
            />
          ))}
          {found.length === 0 && <p className="faint">No logger has that in its name.</p>}
          {found.length > MOST_CARDS && (
            <p className="faint">{formatCount(found.length - MOST_CARDS)} more. Find them by name.</p>
          )}
        </div>
        <div className="lab-handlers" tabIndex={0} role="group" aria-label="Handlers">
          <Heading>Handlers</Heading>
          <Heading>Destinations</Heading>
          {handlers.map((handler) => (
            <LiveHandlerCards
              key={handler.name}
              handler={handler}
              steps={steps.filter((step) => step.handler === handler.name)}
              counts={counts}
            />
          ))}
          {handlers.length === 0 && <p className="faint">The program has added no handler.</p>}
        </div>
      </div>
    </section>
  );
}

function Heading({ children }: { children: string }) {
  return (
    <div className="lab-column-head">
      <h2 className="caption">{children}</h2>
    </div>
  );
}
