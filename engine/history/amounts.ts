// Sums are kept in millionths, so that adding and taking away never drifts.

export function toMillionths(amount = 0): bigint {
  return Number.isInteger(amount) ? BigInt(amount) * 1_000_000n : BigInt(amount.toFixed(6).replace(".", ""));
}

/** The nearest double. */
export function fromMillionths(millionths: bigint | string): number {
  return Number(`${millionths}e-6`);
}
