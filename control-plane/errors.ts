import { InputError } from "../engine/errors.js";

/** A call that is well formed, and cannot be carried out. `code` names its gRPC status. */
export class Refusal extends InputError {
  constructor(
    readonly code:
      | "NOT_FOUND"
      | "ALREADY_EXISTS"
      | "FAILED_PRECONDITION"
      | "ABORTED"
      | "PERMISSION_DENIED"
      | "UNAUTHENTICATED",
    message: string,
    fix?: string,
  ) {
    super(message, fix);
  }
}
