import { registerFeature } from '../../navigation/feature.ts';
import { NoiseView } from './noise-view.tsx';

registerFeature({
  view: { name: 'Noise', purpose: 'Volume by logger, and trial levels', Body: NoiseView },
});
