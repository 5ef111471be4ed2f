import './sidebar.css';

import { deferred } from '../../../controls/deferred.tsx';
import { useIsInstrumented } from '../../../engine/instrument.ts';
import { useSession } from '../../../engine/session.ts';
import { FieldSection } from './field-section.tsx';
import { LoggerSection } from './logger-section.tsx';
import { LevelSection, SourceSection } from './subset-sections.tsx';

const LiveLoggerSection = deferred(async () => (await import('./live-logger-section.tsx')).LiveLoggerSection);

export function Sidebar() {
  const isInstrumented = useIsInstrumented();
  const result = useSession((session) => session.summary);
  return (
    <section className="sidebar" aria-label="Counts">
      {result && (
        <>
          <SourceSection result={result} />
          <LevelSection result={result} />
          {isInstrumented ? <LiveLoggerSection /> : <LoggerSection result={result} />}
          <FieldSection result={result} />
        </>
      )}
    </section>
  );
}
