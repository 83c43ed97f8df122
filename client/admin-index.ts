export type { admin } from "../proto/admin.js";
export type { Profile } from "../proto/profile.js";
export { type AdminClient, type ChangeOptions, type ChangeResult, createAdminClient } from "./admin.js";
export { type ErrorCode, RhabacError } from "./error.js";
export * from "./operations.js";
