import { deferred } from '../../controls/deferred.tsx';
import { registerFeature } from '../../navigation/feature.ts';

registerFeature({
  view: {
    name: 'Exceptions',
    purpose: 'Tracebacks, grouped by fault',
    Body: deferred(async () => (await import('./exceptions-view.tsx')).ExceptionsView),
  },
  shortcuts: { 'Exceptions, Patterns and SQL': [["Show a row's records", 'Enter']] },
});
