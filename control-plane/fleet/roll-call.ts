import { on } from "node:events";
import { OUTSIDE, type Sight } from "../../engine/admin/sight.js";
import { ROOT } from "../../engine/ids.js";
import { formatInstant } from "../../engine/time/instant.js";
import type { admin } from "../../proto/admin.js";
import type { Ledger } from "../changes/ledger.js";
import { Refusal } from "../errors.js";
import type { Fleet } from "./fleet.js";
import { type Footing, footingOf } from "./footing.js";
import type { ListedAgent } from "./listed-agent.js";

type Answer = admin.AwaitVersionResponse.$Properties;

export async function listAgents(fleet: Fleet, ledger: Ledger): Promise<ListedAgent[]> {
  const statuses = await fleet.statuses();
  return [...(await ledger.store.list("nodes"))].map(([node, { serves, key }]) => {
    const link = fleet.linkOf(node);
    const { version = 0, lastSeen, error = "", ahead = false } = link?.status ?? statuses.get(node) ?? {};
    const connected = ahead ? "ahead" : error ? "failing" : link?.isCurrent ? "current" : "behind";
    return {
      node,
      state: link ? connected : key ? "offline" : "invited",
      version,
      lag: ahead ? 0 : Math.max(0, ledger.version - version),
      lastSeen: lastSeen === undefined ? "" : formatInstant(lastSeen),
      error,
      serves,
    };
  });
}

export function shownAgents(sight: Sight, agents: ListedAgent[]): ListedAgent[] {
  return agents
    .filter(({ node }) => sight.sees(node))
    .map((agent) => ({
      ...agent,
      error: errorFor(sight, agent.error),
      serves: agent.serves.map((id) => (id === ROOT || sight.sees(id) ? id : OUTSIDE)),
    }));
}

/** An agent's error may quote any item that it was sent. */
export function errorFor(sight: Sight, error: string | null | undefined): string {
  return error && !sight.seesRoot ? "an administrator of root can see why" : (error ?? "");
}

/** Names each enrolled node as it obeys a version or turns out unable to. */
export async function* awaitVersion(
  fleet: Fleet,
  ledger: Ledger,
  number: number,
  signal: AbortSignal,
  isAsked: (node: string) => boolean,
): AsyncGenerator<Answer> {
  const version = await ledger.store.version(number);
  if (!version) throw new Refusal("NOT_FOUND", `there is no version ${number}`);
  const statuses = await fleet.statuses();
  const waiting = new Set(
    [...(await ledger.store.list("nodes"))].filter(([node, { key }]) => key && isAsked(node)).map(([node]) => node),
  );
  const footing = footingOf(version, ledger);
  const answerOf = (node: string): Answer => {
    const last = statuses.get(node);
    const hadIt = last && !last.ahead && last.version >= number;
    return { node, ...(hadIt ? { state: "acknowledged" } : stateOf(fleet, node, number, footing)) };
  };
  const changes = on(fleet, "change", { signal });
  try {
    for (const answer of [...waiting].map(answerOf)) {
      if (answer.state !== "waiting") waiting.delete(answer.node ?? "");
      yield answer;
    }
    if (waiting.size === 0) return;
    for await (const [node] of changes) {
      const answer = waiting.has(node) ? answerOf(node) : undefined;
      if (!answer || answer.state === "waiting") continue;
      waiting.delete(node);
      yield answer;
      if (waiting.size === 0) return;
    }
  } finally {
    await changes.return?.();
  }
}

function stateOf(fleet: Fleet, node: string, version: number, footing: Footing | undefined): Answer {
  const link = fleet.linkOf(node);
  if (!link) return { state: "offline" };
  if (link.ahead) return { state: "ahead" };
  const at = link.policy?.version ?? 0;
  const canObeyEarly = footing && at >= (link.member.serves.length > 0 ? footing.sliced : footing.whole);
  if (at >= version || (canObeyEarly && link.revoked >= version)) return { state: "acknowledged" };
  // An agent that is stuck on an update still takes revocations, unless it cannot store those either.
  const isStuck = canObeyEarly ? link.cannotStoreRevocations : link.isStuckBefore(version);
  return isStuck ? { state: "failing", error: link.error } : { state: "waiting" };
}
