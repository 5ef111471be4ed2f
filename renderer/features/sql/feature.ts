import { deferred } from '../../controls/deferred.tsx';
import { registerFeature } from '../../navigation/feature.ts';

registerFeature({
  view: {
    name: 'SQL',
    purpose: 'The records as a table',
    Body: deferred(async () => (await import('./sql-view.tsx')).SqlView),
  },
  shortcuts: {
    'Exceptions, Patterns and SQL': [
      ['Edit the SQL', 'Enter'],
      ['Run the SQL', 'Mod+Enter'],
      ['Cancel it, or leave the editor', 'Esc'],
    ],
  },
});
