// The kernel's exports. This folder is AssemblyScript, which the build compiles to WebAssembly with SIMD.

export const TEXT_BYTES = 3 << 20;
export const TEXT = memory.data(TEXT_BYTES + 1024, 64);

export { find, FOLDS, LONGEST_NEEDLE, NEEDLE } from './find';
export { MOST_NODES, TRIE_NEXT, TRIE_RANKS, TRIE_ROLES } from './json-line';
export { forgetKinds, learnKind } from './kinds';
export { KIND_NUMBERS, OFFSETS, skim, TIMES } from './skim';
export {
  MOST_DIGITS,
  setStamp,
  STAMP_BYTES,
  STAMP_DIGITS,
  STAMP_LOWEST,
  STAMP_SPREAD,
  stampFits,
} from './stamp';
export { MOST_STEPS, STEP_BYTES, STEPS } from './text-line';
