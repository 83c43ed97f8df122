import type { Write } from "../history/question.js";
import type { Policy } from "../policy/policy.js";
import { decide, type Hearing } from "./decide.js";
import { Pass } from "./pass.js";
import { placeAnyhow } from "./placement.js";
import { Recording } from "./recording.js";
import { denial, type Reply } from "./reply.js";
import type { Request } from "./request.js";
import type { Situation } from "./situation.js";

/** A reply, and what must be on disk before it is given. */
export interface Judgement {
  readonly reply: Reply;
  readonly writes: readonly Write[];
}

const NONE: readonly never[] = [];

/** Decides, and works out what the check records. It changes nothing, so it is also the whole of a dry run. */
export function judge(
  policy: Policy,
  request: Request,
  situation: Situation,
  witness?: (hearing: Hearing) => void,
): Judgement {
  let reply = decide(policy, request, situation, witness);
  const histories = policy.histories.writtenBy(request.action.name);
  if (histories.length === 0) return repeated(reply);
  const recording = new Recording(fullPass(policy, request, situation), histories);
  if (reply.decision === "allow") {
    const { writes, doubts } = recording.ofAllow();
    if (doubts.length === 0) return { reply, writes };
    const by = [...new Set(doubts.map((doubt) => doubt.in))];
    reply = denial(policy.version, "error", by, [...reply.unknown, ...doubts]);
  }
  return { reply, writes: recording.ofDeny() };
}

/** A reply that leaves nothing to write, as that of a retry. */
export function repeated(reply: Reply): Judgement {
  return { reply, writes: NONE };
}

export function isRecorded({ writes }: Judgement): boolean {
  return writes.length > 0;
}

/** A request that is denied for want of a place may still have to be recorded. */
export function fullPass(policy: Policy, request: Request, situation: Situation): Pass {
  const subject = placeAnyhow(policy, request.subject, "subject");
  return new Pass(policy, request, situation, subject, placeAnyhow(policy, request.resource, "resource"), false);
}
