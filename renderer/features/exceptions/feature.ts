import { registerFeature } from '../../navigation/feature.ts';
import { ExceptionsView } from './exceptions-view.tsx';

registerFeature({
  view: { name: 'Exceptions', purpose: 'Tracebacks, grouped by fault', Body: ExceptionsView },
  shortcuts: { 'Exceptions, Patterns and SQL': [["Show a row's records", 'Enter']] },
});
