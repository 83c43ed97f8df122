export type { LiveFact } from "../proto/facts.js";
export type { ShowHistoryOptions } from "../proto/history.js";
export type {
  Doubt,
  EdgeTrace,
  Explanation,
  HistoryPage,
  HistoryTrace,
  Json,
  JsonObject,
  ListedEntry,
  ListedKey,
  PassTrace,
  Reason,
  Reply,
  RequestInput,
  ResourceInput,
  RuleTrace,
  StepTrace,
  SubjectInput,
} from "../proto/model.js";
export { type CallOptions, type Client, type ClientOptions, createClient } from "./client.js";
export { type ErrorCode, RhabacError } from "./error.js";
