import type { ComponentProps } from 'react';
import type { TraceStep } from '../../../../app/features/lab/api.ts';
import { stateOf } from './gates.tsx';
import { nodeOf } from './links.ts';

interface Props extends ComponentProps<'div'> {
  node: 'logger' | 'handler';
  name: string;
  /** Those that the drawn record took here. */
  steps: readonly TraceStep[];
}

/** The frame of a logger's or a handler's card. Links find it by its name. */
export function GateCard({ node, name, steps, ...rest }: Props) {
  return (
    <div
      className="lab-card"
      role="group"
      aria-label={`${node === 'logger' ? 'Logger' : 'Handler'} ${name}`}
      data-node={nodeOf(node, name)}
      data-state={stateOf(steps)}
      {...rest}
    />
  );
}
