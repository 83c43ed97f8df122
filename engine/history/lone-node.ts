import type { Hearing } from "../decision/decide.js";
import { judge, repeated } from "../decision/judge.js";
import type { Reply } from "../decision/reply.js";
import type { Request } from "../decision/request.js";
import type { Situation } from "../decision/situation.js";
import type { Policy } from "../policy/policy.js";
import { Book } from "./book.js";
import { recall, record } from "./check.js";
import { MemoryRows } from "./rows.js";

/** A node that remembers only in memory, for tests and for deciding from files. */
export class LoneNode {
  readonly book = new Book(new MemoryRows());

  constructor(private readonly policy: Policy) {}

  /** `accept` sees the reply first, and nothing is recorded unless it agrees. */
  check(
    request: Request,
    situation: Situation,
    witness?: (hearing: Hearing) => void,
    accept = (_: Reply) => true,
  ): Reply {
    const { book, policy } = this;
    const recalled = recall(book, policy, request, situation);
    const judgement = recalled ? repeated(recalled) : judge(policy, request, situation, witness);
    return accept(judgement.reply) ? record(book, request, judgement, situation.now ?? 0) : judgement.reply;
  }
}
