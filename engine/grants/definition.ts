import type { Definitions } from "../policy/change.js";
import type { Grant } from "./grant.js";

// The control plane's grants travel as items of the policy.

export function toDefinition(grant: Grant): Definitions["grants"] {
  const { role, issuer, holder, session, over, attr, issued, until, stored, version } = grant;
  return { role, issuer, holder, session, over, attr, issued, until, stored: [...stored], version };
}

export function fromDefinition(id: string, definition: Definitions["grants"]): Grant {
  return { ...definition, id, used: 0, serial: 0 };
}
