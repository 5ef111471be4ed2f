import { registerFeature } from '../../navigation/feature.ts';
import { FilesView } from './files-view.tsx';

registerFeature({
  view: { name: 'Files', purpose: 'Rotation, gaps and history', Body: FilesView, ignoresQuery: true },
});
