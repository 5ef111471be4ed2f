import { registerFeature } from '../../feature-api/feature.ts';

registerFeature({
  calls: () => import('./calls.ts'),
});
