import { registerFeature } from '../../navigation/feature.ts';
import { PatternsView } from './patterns-view.tsx';

registerFeature({
  view: { name: 'Patterns', purpose: 'Messages as templates, and what changed', Body: PatternsView },
  shortcuts: { 'Exceptions, Patterns and SQL': [['Hide a pattern', 'h']] },
});
