import type { JsonObject } from "../data.js";
import type { ListedGrant } from "../grants/listing.js";

export const REASONS = [
  "rule",
  "no-rule",
  "guard",
  "revoked",
  "unknown-subject",
  "unknown-resource",
  "error",
  "not-ready",
  "grant",
] as const;
export type Reason = (typeof REASONS)[number];

/** A condition that could not be settled. */
export interface Doubt {
  /** The rule, the guard, or the edge as `child -> parent`. */
  in: string;
  why: string;
}

export interface Reply {
  decision: "allow" | "deny";
  reason: Reason;
  /** The rules, guards or revoked ids that decided, sorted. */
  by: string[];
  unknown: Doubt[];
  /** The `output` of each rule that decided an allow. */
  outputs: JsonObject;
  /** With `partial`, the fields that are allowed. */
  fields: string[];
  receipt: string;
  /** The version of the policy that decided. */
  version: number;
}

/** The reply to a check, which has the grant if it issued one. */
export interface Outcome extends Reply {
  grant?: ListedGrant | undefined;
}

export function denial(version: number, reason: Reason, by: string[] = [], unknown: Doubt[] = []): Reply {
  return { decision: "deny", reason, by, unknown, outputs: {}, fields: [], receipt: "", version };
}

export const NOT_READY = denial(0, "not-ready");
