import { canonical } from "../data.js";
import type { Reply } from "../decision/reply.js";
import { type Granted, type Held, only, rankOf } from "./grant.js";

/** These grants, noting in `seen` each counted one that is looked at. */
export function notingCounted(granted: Granted, seen: Set<Held>): Granted {
  return only(granted, (held) => {
    if (held.usesLeft !== undefined) seen.add(held);
    return true;
  });
}

/** The counted grants that an allow needs: those left after leaving out, newest first, all that make no difference. */
export function needed(reply: Reply, granted: Granted, seen: Set<Held>, decide: (granted: Granted) => Reply): Held[] {
  const form = ({ decision, fields, outputs }: Reply) => canonical([decision, fields, outputs]);
  const leftOut = new Set<Held>();
  const rest = only(granted, (held) => !leftOut.has(held));
  const newestFirst = [...seen].sort((a, b) => rankOf(b.grant) - rankOf(a.grant));
  const kept = newestFirst.filter((held) => {
    leftOut.add(held);
    return form(decide(notingCounted(rest, seen))) !== form(reply) && leftOut.delete(held);
  });
  // Without one grant the decision may take a branch that leans on another, which it had not looked at.
  return seen.size > newestFirst.length ? needed(reply, granted, seen, decide) : kept;
}
