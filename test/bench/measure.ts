export const percentile = (values, share) =>
  values.toSorted((a, b) => a - b)[Math.floor(share * (values.length - 1))];

/** Takes the contenders in turn, so that a busy moment slows them all, and returns each one's median. */
export function medians(contenders: Record<string, () => number>, rounds = 5) {
  const runs = Array.from({ length: rounds }, () => Object.values(contenders).map((measure) => measure()));
  return Object.fromEntries(
    Object.keys(contenders).map((name, place) => [
      name,
      percentile(
        runs.map((run) => run[place]),
        0.5,
      ),
    ]),
  );
}

/** Prints each figure, and ours as a multiple of each peer's. */
export function printRatios(title, figures, unit) {
  console.log(`  ${title}`);
  const [ours] = Object.values<number>(figures);
  for (const [place, [name, value]] of Object.entries<number>(figures).entries()) {
    const figure = `${value.toLocaleString('en', { maximumSignificantDigits: 3 })} ${unit}`;
    console.log(
      `    ${name.padEnd(24)}${figure.padStart(20)}${place > 0 ? `   ours is ${(ours / value).toFixed(2)}×` : ''}`,
    );
  }
}
