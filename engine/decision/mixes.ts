import { type Truth, Unknown } from "../conditions/cel/values.js";
import { type Edge, edgeName } from "../hierarchy/resource.js";
import { LIMITS } from "../limits.js";
import type { Doubt } from "./reply.js";

/** An edge of which it is not known whether it counts. */
export class OpenEdge {
  /** Its bit in a mix, from the moment it turns out to matter. */
  bit: number | undefined;

  constructor(
    readonly edge: Edge,
    readonly why: string,
  ) {}
}

export type EdgeState = boolean | OpenEdge;

export function stateOf(edge: Edge, truth: Truth): EdgeState {
  return truth instanceof Unknown ? new OpenEdge(edge, truth.why) : truth;
}

/**
 * Steps through every way of settling the unknown edges that matter. One may be found late, by a condition: the
 * mixes before never looked at it, so they stand for those in which it does not count.
 */
export class Mixes {
  readonly open: OpenEdge[] = [];
  /** A bit for each open edge. In mix 0 none counts. */
  current = 0;

  get tooMany(): boolean {
    return this.open.length > LIMITS.unknownEdges;
  }

  /** Whether the edge counts in this mix. Asking is what makes an unknown edge matter. */
  counts(state: EdgeState): boolean {
    if (typeof state === "boolean") return state;
    state.bit ??= this.open.push(state) - 1;
    return state.bit < LIMITS.unknownEdges && (this.current & (1 << state.bit)) !== 0;
  }

  next(): boolean {
    if (this.current + 1 >= 1 << this.open.length) return false;
    this.current++;
    return true;
  }

  doubts(): Doubt[] {
    return this.open.map(({ edge, why }) => ({ in: edgeName(edge), why }));
  }
}
