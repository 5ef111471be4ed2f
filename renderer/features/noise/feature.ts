import { deferred } from '../../controls/deferred.tsx';
import { registerFeature } from '../../navigation/feature.ts';

registerFeature({
  view: {
    name: 'Noise',
    purpose: 'Volume by logger, and trial levels',
    Body: deferred(async () => (await import('./noise-view.tsx')).NoiseView),
  },
});
