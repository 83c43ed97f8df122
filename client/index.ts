export type { Json, JsonObject } from "../engine/data.js";
export type { EdgeTrace, Explanation, PassTrace, RuleTrace, StepTrace } from "../engine/decision/explanation.js";
export type { Doubt, Reason, Reply } from "../engine/decision/reply.js";
export type { RequestInput, ResourceInput, SubjectInput } from "../engine/decision/request.js";
export type { LiveFact } from "../proto/facts.js";
export { type CallOptions, type Client, type ClientOptions, createClient } from "./client.js";
export { type ErrorCode, RhabacError } from "./error.js";
