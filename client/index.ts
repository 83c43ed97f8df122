export type { DecisionPage, DecisionQuery, LoggedDecision } from "../proto/decision-log.js";
export type { LiveFact } from "../proto/facts.js";
export type { EndOptions } from "../proto/grants.js";
export type { ShowHistoryOptions } from "../proto/history.js";
export type {
  Conditional,
  Doubt,
  EdgeTrace,
  Explanation,
  GrantFilter,
  GrantInput,
  GrantPage,
  HistoryPage,
  HistoryTrace,
  Json,
  JsonObject,
  ListedEntry,
  ListedGrant,
  ListedKey,
  ListInput,
  ListOptions,
  Outcome,
  PassTrace,
  Reason,
  Reply,
  RequestInput,
  ResourceInput,
  ReviewPage,
  RolesAnswer,
  RolesInput,
  RuleTrace,
  StepTrace,
  SubjectInput,
} from "../proto/model.js";
export { type CallOptions, type Client, type ClientOptions, createClient, type WatchOptions } from "./client.js";
export { type ErrorCode, RhabacError } from "./error.js";
