import { type Held, only } from "../grants/grant.js";
import { notingCounted } from "../grants/spending.js";
import type { Policy } from "../policy/policy.js";
import { quote } from "../text.js";
import { decide } from "./decide.js";
import type { Reply } from "./reply.js";
import { type Request, RequestError } from "./request.js";
import type { Situation } from "./situation.js";

/** Decides for a watch, which records and spends nothing. Throws a RequestError for an action that is recorded. */
export function decideWatched(policy: Policy, request: Request, situation: Situation): Reply {
  const [history] = policy.histories.writtenBy(request.action.name);
  if (history) {
    throw new RequestError(
      `the history ${history.id} records ${quote(request.action.name)}, and a watch records nothing`,
      "check this action once, and watch another, as with shell.open and shell.keep",
    );
  }
  const { grants } = situation;
  if (!grants?.size) return decide(policy, request, situation);
  const counted = new Set<Held>();
  const uncounted = only(notingCounted(grants, counted), ({ usesLeft }) => usesLeft === undefined);
  const reply = decide(policy, request, { ...situation, grants: uncounted });
  if (reply.decision === "deny" || counted.size === 0) return reply;
  // A counted grant never helps a watch, but a deny that comes with it still counts.
  const withCounted = decide(policy, request, situation);
  return withCounted.decision === "deny" ? withCounted : reply;
}
