import type { Hearing } from "../decision/decide.js";
import { judge, repeated } from "../decision/judge.js";
import type { Outcome } from "../decision/reply.js";
import type { Request } from "../decision/request.js";
import type { Situation } from "../decision/situation.js";
import { Grants } from "../grants/grants.js";
import { Book } from "../history/book.js";
import { recall, record } from "../history/check.js";
import { MemoryRows } from "../history/rows.js";
import type { Policy } from "../policy/policy.js";

/** A node that remembers only in memory, for tests and for deciding from files. */
export class LoneNode {
  readonly book = new Book(new MemoryRows());
  readonly grants = new Grants({ onChange() {} });

  constructor(private readonly policy: Policy) {
    policy.onTouch = (touch) => this.grants.touch(touch);
  }

  /** This situation with the node's history, and with its grants as they then are. */
  situate(given: Situation): Situation {
    const situation = { memory: this.book, ...given, grants: this.grants };
    this.grants.advance(this.policy, situation);
    return situation;
  }

  /** `accept` sees the reply first, and nothing is recorded unless it agrees. */
  check(
    request: Request,
    situation: Situation,
    witness?: (hearing: Hearing) => void,
    accept = (_: Outcome) => true,
  ): Outcome {
    const { book, policy } = this;
    const recalled = recall(book, policy, request, situation);
    const judgement = recalled ? repeated(recalled) : judge(policy, request, situation, witness);
    if (!accept(judgement.reply)) return judgement.reply;
    const outcome = record({ book, grants: this.grants, newId: String }, request, judgement, situation.now ?? 0);
    this.grants.advance(policy, situation);
    return outcome;
  }
}
