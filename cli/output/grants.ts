import type { GrantPage, ListedGrant } from "../../engine/grants/listing.js";
import { count, table } from "./terminal.js";

function limitsOf({ over, session, usesLeft, attr }: ListedGrant): string[] {
  return [
    ...(over ? [`over ${over}`] : []),
    ...(session ? [`in the session ${session}`] : []),
    ...(usesLeft === undefined ? [] : [`${count(usesLeft, "use")} left`]),
    ...(Object.keys(attr).length > 0 ? [JSON.stringify(attr)] : []),
  ];
}

export function formatIssued(grant: ListedGrant): string {
  const where = grant.scope === "fleet" ? "on every node" : "on this node";
  const limits = [where, grant.until ? `until ${grant.until}` : "with no end", ...limitsOf(grant)];
  return `issued ${grant.id}: ${grant.holder} holds ${grant.role} ${limits.join(", ")}`;
}

export function formatGrants({ grants, next }: GrantPage, areOver: boolean): string[] {
  const more = next === "" ? [] : [`There may be more: add --after '${next}'`];
  if (grants.length === 0) return more.length > 0 ? more : [areOver ? "no grant has ended" : "no live grants"];
  const rows = grants.map((grant) => [
    ...[grant.id, grant.role, grant.holder, grant.issuer, grant.node || grant.scope],
    ...(areOver
      ? [grant.ended || "-", grant.cause]
      : [grant.until || "-", [...limitsOf(grant), ...(grant.unknown ? [`unknown: ${grant.unknown}`] : [])].join(", ")]),
  ]);
  const heading = ["id", "role", "holder", "issuer", "where", ...(areOver ? ["ended", "cause"] : ["until", ""])];
  return [...table([heading, ...rows]), ...more];
}
