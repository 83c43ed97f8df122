import type { UntypedServiceImplementation } from "@grpc/grpc-js";
import { InputError } from "../../engine/errors.js";
import { type ListedGrant, listLive, pageOf } from "../../engine/grants/listing.js";
import { parseGrantRequest } from "../../engine/grants/request.js";
import { normalize } from "../../engine/text.js";
import { parseJson } from "../../platform/json.js";
import type { admin } from "../../proto/admin.js";
import { toFleetGrant } from "../../proto/fleet-grants.js";
import type { Services } from "../services.js";
import { authorOf, unary } from "./calls.js";

// Cursors of the nodes' grants, which follow the control plane's own. It sorts after every id.
const REPORTED = "~";

export function grantCalls(services: Services): UntypedServiceImplementation {
  const { grants, reported, endings, history, fleet, ledger, log } = services;

  function* live(node: string, after: string): Generator<[string, ListedGrant]> {
    grants.situation();
    if (node === "") yield* listLive(grants.live.all(), after);
    const from = after.startsWith(REPORTED) ? Buffer.from(after.slice(1), "base64url").toString() : "";
    for (const [cursor, grant] of reported.list(node, from))
      yield [REPORTED + Buffer.from(cursor).toString("base64url"), grant];
  }

  return {
    IssueFleetGrant: unary(log, async (given: admin.IssueFleetGrantRequest, metadata) => {
      const { role, holder, over, life, session, requestId, dryRun } = given;
      const json = (part: "issuer" | "attr" | "context") => (given[part] ? parseJson(given[part], part) : undefined);
      const parts = { issuer: json("issuer"), attr: json("attr"), context: json("context") };
      const request = parseGrantRequest({ ...parts, role, holder, over, for: life, session, requestId, dryRun }, true);
      const { grant, ...reply } = await grants.issue(request, authorOf(metadata));
      return { reply: JSON.stringify(reply), grant: grant && toFleetGrant(grant) };
    }),

    ListFleetGrants: unary(log, async (filter: admin.ListFleetGrantsRequest) => {
      const all = filter.ended ? endings.list(filter.after) : live(normalize(filter.node), filter.after);
      const page = pageOf(all, filter);
      return { grants: page.grants.map(toFleetGrant), next: page.next };
    }),

    EndFleetGrants: unary(log, async ({ id, session }: admin.EndFleetGrantsRequest, metadata) => {
      const which = id ? { id } : session && { session: normalize(session) };
      if (!which) throw new InputError("name a grant or a session to end");
      const author = authorOf(metadata);
      const cause = `the operator ${author} ended ${id ? "it" : "its session"}`;
      const ended = await grants.end(which, cause, author);
      const asked = await history.keeper.submit(() => reported.order(which, cause));
      for (const node of new Set(asked)) fleet.linkOf(node)?.summon();
      if (asked.length > 0) log.info({ ...which, nodes: [...new Set(asked)], author }, "nodes asked to end grants");
      return { ended, asked, version: ledger.version };
    }),
  };
}
