// The little of the engine that a client needs. Clients import it from here, so that they never load the rest.
export type { Json, JsonObject } from "../engine/data.js";
export type {
  EdgeTrace,
  Explanation,
  HistoryTrace,
  PassTrace,
  RuleTrace,
  StepTrace,
} from "../engine/decision/explanation.js";
export type { Doubt, Outcome, Reason, Reply } from "../engine/decision/reply.js";
export { NOT_READY } from "../engine/decision/reply.js";
export {
  checkBatchSize,
  type RequestInput,
  type ResourceInput,
  type SubjectInput,
} from "../engine/decision/request.js";
export { InputError, messageOf } from "../engine/errors.js";
export type { GrantFilter, GrantPage, ListedGrant } from "../engine/grants/listing.js";
export type { GrantInput } from "../engine/grants/request.js";
export type { HistoryPage, ListedEntry, ListedKey } from "../engine/history/listing.js";
export { LIMITS } from "../engine/limits.js";
export type { Conditional, ReviewPage } from "../engine/review/lists.js";
export type { Blank, ListInput, ListOptions, RolesInput } from "../engine/review/query.js";
export type { RolesAnswer } from "../engine/review/roles/search.js";
