import { deferred } from '../../controls/deferred.tsx';
import { registerFeature } from '../../navigation/feature.ts';

registerFeature({
  view: {
    name: 'Fields',
    purpose: 'A number over time, with percentiles',
    Body: deferred(async () => (await import('./fields-view.tsx')).FieldsView),
  },
});
