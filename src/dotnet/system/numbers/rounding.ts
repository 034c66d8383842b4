export type MidpointRounding = 'ToEven' | 'AwayFromZero';

export const magnitude = (value: bigint): bigint => (value < 0n ? -value : value);

export const tenTo = (power: number): bigint => 10n ** BigInt(power);

export function roundedQuotient(dividend: bigint, divisor: bigint, mode: MidpointRounding = 'ToEven'): bigint {
  const quotient = dividend / divisor;
  const beyondHalf = 2n * magnitude(dividend % divisor) - magnitude(divisor);
  if (beyondHalf < 0n || (beyondHalf === 0n && mode === 'ToEven' && quotient % 2n === 0n)) return quotient;
  return quotient + (dividend < 0n === divisor < 0n ? 1n : -1n);
}

export function roundToWhole(value: number, mode: MidpointRounding = 'ToEven'): number {
  const away = Math.sign(value) * Math.round(Math.abs(value));
  const isOddFromHalf = Math.abs(value % 1) === 0.5 && away % 2 !== 0;
  return (mode === 'ToEven' && isOddFromHalf ? away - Math.sign(value) : away) + 0;
}
