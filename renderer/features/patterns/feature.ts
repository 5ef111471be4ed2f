import { deferred } from '../../controls/deferred.tsx';
import { registerFeature } from '../../navigation/feature.ts';

registerFeature({
  view: {
    name: 'Patterns',
    purpose: 'Messages as templates, and what changed',
    Body: deferred(async () => (await import('./patterns-view.tsx')).PatternsView),
  },
  shortcuts: { 'Exceptions, Patterns and SQL': [['Hide a pattern', 'h']] },
});
