import { deferred } from '../../controls/deferred.tsx';
import { registerFeature } from '../../navigation/feature.ts';

registerFeature({
  view: {
    name: 'Files',
    purpose: 'Rotation, gaps and history',
    Body: deferred(async () => (await import('./files-view.tsx')).FilesView),
    ignoresQuery: true,
  },
});
