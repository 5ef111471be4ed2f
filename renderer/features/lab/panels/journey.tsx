import { Pause, Play, StepBack, StepForward } from 'lucide-react';
import { IconButton } from '../../../controls/icon-button.tsx';
import { useLab } from '../state/lab-store.ts';
import { goTo, togglePlay, usePlayback } from '../state/playback.ts';
import { Sentence } from '../wording/sentence.tsx';
import { StepList } from './step-list.tsx';

/** The steps of the record that is drawn, and the controls that play them. */
export function Journey() {
  const { sent, chosen, position, isPlaying, isStreaming } = useLab();
  const back = () => goTo(position - 1);
  const forward = () => goTo(position + 1);
  usePlayback();
  const trace = sent[chosen]?.trace;
  if (!trace) return null;
  const isOver = position >= trace.steps.length;
  return (
    <section className="lab-journey" aria-label="The way of the record">
      <div className="lab-row">
        <h2 className="caption spacer">
          Step {position} of {trace.steps.length}
        </h2>
        <IconButton small icon={StepBack} label="Step back" keys="," onClick={back} />
        <IconButton
          small
          icon={isPlaying ? Pause : Play}
          label={isPlaying ? 'Pause the record' : 'Play'}
          keys="p"
          onClick={togglePlay}
        />
        <IconButton small icon={StepForward} label="Step forward" keys="." onClick={forward} />
      </div>
      <div className="lab-steps" tabIndex={0} role="group" aria-label="Steps">
        <p className="lab-summary" role="status" aria-live={isStreaming ? 'off' : 'polite'}>
          <Sentence>
            {isOver ? trace.summary : (trace.steps[position - 1]?.text ?? 'The record is about to set out.')}
          </Sentence>
        </p>
        {trace.steps.length > 1 && <StepList steps={trace.steps.slice(0, position)} />}
        {trace.assumptions.map((text) => (
          <p key={text} className="faint">
            <Sentence>{text}</Sentence>
          </p>
        ))}
      </div>
    </section>
  );
}
