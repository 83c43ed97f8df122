import type { Reply } from "./reply.js";

/** `unknown` is a condition that could not be settled, and `untested` one that did not need to be. */
export type Outcome = "holds" | "fails" | "unknown" | "untested";

export interface EdgeTrace {
  parent: string;
  /** `partOf`, `memberOf`, `members`, `grant`, or `active` for a session's choice. */
  kind: string;
  counts: boolean;
  /** What it depends on, if anything. */
  condition: string;
  /** Why it is not known whether it counts; `counts` is then what this mix assumed. */
  unknown: string;
}

/** A resource on the way up from the subject or the resource. */
export interface StepTrace {
  id: string;
  distance: number;
  edges: EdgeTrace[];
}

export interface RuleTrace {
  id: string;
  effect: "allow" | "deny" | "guard";
  subject: string;
  subjectDistance: number;
  resource: string;
  resourceDistance: number;
  fields: string[];
  condition: string;
  outcome: Outcome;
  unknown: string;
  decided: boolean;
}

export interface PassTrace {
  /** Whether this is the pass narrowed by the request's `active` and `hide`. */
  narrowed: boolean;
  subject: StepTrace[];
  resource: StepTrace[];
  /** The rules and guards whose action and scopes match, nearest first. */
  rules: RuleTrace[];
  /** Why the winner won, in sentences. */
  why: string[];
}

/** Something that was read from a history. */
export interface HistoryTrace {
  history: string;
  /** As JSON, like `value`. */
  key: string;
  /** `count`, `sum`, `distinct`, `first`, `last` or `countOf(value)`. */
  read: string;
  value: string;
  /** Why there is no value. */
  unknown: string;
}

export interface Explanation {
  reply: Reply;
  /** The pass that denied, or all that allowed. None when the subject or resource has no place. */
  passes: PassTrace[];
  /** What decided, when it was not the rules of a pass. */
  why: string[];
  history: HistoryTrace[];
}
