import type { ListedGrant } from "../engine/grants/listing.js";
import type { GrantInput } from "../engine/grants/request.js";
import type { admin } from "./admin.js";
import { listed } from "./grants.js";

export function toIssueRequest(input: GrantInput): admin.IssueFleetGrantRequest.$Properties {
  const [issuer, attr, context] = [input.issuer, input.attr, input.context].map((value) => JSON.stringify(value));
  return { ...input, life: input.for, issuer, attr, context };
}

export function toFleetGrant(grant: ListedGrant): admin.FleetGrant.$Properties {
  return { ...grant, attr: JSON.stringify(grant.attr) };
}

export function fromFleetGrant(grant: admin.FleetGrant.$Properties): ListedGrant {
  return listed(grant, JSON.parse(grant.attr || "{}"), grant.node ?? "");
}
