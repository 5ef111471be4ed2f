import { registerFeature } from '../../navigation/feature.ts';
import { FieldsView } from './fields-view.tsx';

registerFeature({
  view: { name: 'Fields', purpose: 'A number over time, with percentiles', Body: FieldsView },
});
