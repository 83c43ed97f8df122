import { RhabacError } from "./error.js";

/** The longest that a timer waits. */
export const LONGEST_DEADLINE = 2 ** 31 - 1;

export function checkDeadline(deadline: number): number {
  if (deadline > 0 && deadline <= LONGEST_DEADLINE) return deadline;
  throw new RhabacError("INVALID_ARGUMENT", "the deadline must be a positive number of milliseconds");
}
