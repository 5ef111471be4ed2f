// The digits of a finite number that is not negative, rounded as Python rounds: exactly, and a tie to even.
// JavaScript's own methods round a tie up, and give up past 1e21 or 100 digits.

export function fixed(value: number, decimals: number): string {
  const isTie = (value * 2 ** (decimals + 1)) % 2 === 1;
  if (!isTie && value < 1e21 && decimals <= 100) return value.toFixed(decimals);
  const digits = String(scaled(value, decimals)).padStart(decimals + 1, '0');
  return decimals === 0 ? digits : `${digits.slice(0, -decimals)}.${digits.slice(-decimals)}`;
}

export function exponential(value: number, decimals: number): string {
  const { digits, exponent } = significant(value, decimals + 1);
  const sign = exponent < 0 ? '-' : '+';
  const fraction = decimals > 0 ? `.${digits.slice(1)}` : '';
  return `${digits[0]}${fraction}e${sign}${String(Math.abs(exponent)).padStart(2, '0')}`;
}

/** As `%g` with its trailing zeros. An exponent of `fixedBelow` or more is written out. */
export function general(value: number, precision: number, fixedBelow = precision): string {
  const { exponent } = significant(value, precision);
  return exponent >= -4 && exponent < fixedBelow
    ? fixed(value, precision - 1 - exponent)
    : exponential(value, precision - 1);
}

function significant(value: number, count: number): { digits: string; exponent: number } {
  if (value === 0) return { digits: '0'.repeat(count), exponent: 0 };
  // Starting one too low covers a logarithm that was rounded up, and going on covers 9.99 becoming 10.0.
  for (let exponent = Math.floor(Math.log10(value)) - 1; ; exponent++) {
    const digits = String(scaled(value, count - 1 - exponent));
    if (digits.length <= count) return { digits, exponent };
  }
}

/** The whole number nearest to value × 10^power. */
function scaled(value: number, power: number): bigint {
  let halvings = 0n;
  for (; !Number.isInteger(value); halvings++) value *= 2;
  const numerator = BigInt(value) * 10n ** BigInt(Math.max(power, 0));
  const denominator = 2n ** halvings * 10n ** BigInt(Math.max(-power, 0));
  const quotient = numerator / denominator;
  const excess = 2n * (numerator % denominator) - denominator;
  return excess > 0n || (excess === 0n && quotient % 2n === 1n) ? quotient + 1n : quotient;
}
