// A mask has a byte for each record of a block: 1 while the record may still match.

/** Clears the records that fail a test. Those already cleared cost next to nothing. */
export function keep(mask: Uint8Array, test: (index: number) => boolean): void {
  for (let index = nextIn(mask, 0); index >= 0; index = nextIn(mask, index + 1))
    if (!test(index)) mask[index] = 0;
}

/** The first record from `from` on that is not cleared, or -1. */
export function nextIn(mask: Uint8Array, from: number): number {
  // `indexOf` is quick over a long way, but slow to start.
  for (let index = from; index < from + 16 && index < mask.length; index++)
    if (mask[index] === 1) return index;
  return mask.indexOf(1, from + 16);
}

export function subtract(mask: Uint8Array, other: Uint8Array): void {
  for (let index = nextIn(other, 0); index >= 0; index = nextIn(other, index + 1)) mask[index] = 0;
}

/** Keeps the records that pass any of some tests. Each test is a function that narrows a mask. */
export function keepAny(mask: Uint8Array, tests: readonly ((mask: Uint8Array) => void)[]): void {
  if (tests.length === 1) return tests[0]!(mask);
  const undecided = mask.slice();
  mask.fill(0);
  for (const test of tests) {
    const passed = undecided.slice();
    test(passed);
    for (let index = nextIn(passed, 0); index >= 0; index = nextIn(passed, index + 1)) {
      mask[index] = 1;
      undecided[index] = 0;
    }
  }
}

/** Whether at least a share of the records are not cleared. */
export function holdsShare(mask: Uint8Array, share: number): boolean {
  let wanted = share * mask.length;
  for (let index = nextIn(mask, 0); index >= 0 && wanted > 0; index = nextIn(mask, index + 1)) wanted--;
  return wanted <= 0;
}
