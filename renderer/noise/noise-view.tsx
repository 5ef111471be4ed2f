// Which loggers fill the log, and what a higher level would save.
import './noise.css';

import { VolumeOff } from 'lucide-react';
import { useCallback, useRef } from 'react';
import { Placard } from '../controls/placard.tsx';
import { Problem } from '../controls/problem.tsx';
import { engine } from '../engine/connection.ts';
import { useAnswer } from '../engine/use-answer.ts';
import { usePulse } from '../fields/use-pulse.ts';
import { QueryBar } from '../query/query-bar.tsx';
import { ForecastPanel } from './forecast-panel.tsx';
import { NoiseTree } from './noise-tree.tsx';
import { useTrials } from './trials.ts';

const PAUSE = 400;

export function NoiseView() {
  const body = useRef<HTMLDivElement>(null);
  const trials = useTrials((state) => state.trials);
  const ask = useCallback(() => engine.noise(trials), [trials]);
  const { value: forecast, failure } = useAnswer(ask, usePulse(PAUSE));
  return (
    <>
      <QueryBar onLeave={() => body.current?.querySelector('select')?.focus()}>{null}</QueryBar>
      {failure && <Problem>{failure}</Problem>}
      <div ref={body} className="noise-view">
        {forecast &&
          (forecast.nodes[0]!.written.records > 0 ? (
            <>
              <NoiseTree forecast={forecast} />
              <ForecastPanel forecast={forecast} />
            </>
          ) : (
            <Placard icon={VolumeOff} title="No records to weigh">
              Nothing matches yet. Widen the query to see which loggers write the most.
            </Placard>
          ))}
      </div>
    </>
  );
}
