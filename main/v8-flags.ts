/**
 * Has V8 optimize a function ten times later than it would. Detecting a format and drawing the first page both run much
 * code a few thousand times and never again, and optimizing that takes a tenth of the start.
 */
export const LATE_OPTIMIZING = '--invocation-count-for-maglev=4000 --invocation-count-for-turbofan=30000';
