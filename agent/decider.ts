import { Facts } from "../engine/conditions/facts.js";
import { decide } from "../engine/decision/decide.js";
import { explain } from "../engine/decision/explain.js";
import type { Explanation } from "../engine/decision/explanation.js";
import { denial, type Reply } from "../engine/decision/reply.js";
import type { Request } from "../engine/decision/request.js";
import type { Situation } from "../engine/decision/situation.js";
import type { PolicySource } from "./policy-source.js";

const NO_POLICY = "The agent has no policy: none has reached it yet, or it was removed from the fleet.";

/** Gives the engine this node's policy, clock and facts. Every API of the agent decides through it. */
export class Decider {
  /** Aged on `performance.now()`, so that setting the clock back keeps no fact alive. */
  readonly facts = new Facts();

  constructor(
    readonly source: PolicySource,
    private readonly node: string | undefined,
  ) {}

  situation(): Situation {
    return {
      now: this.source.now(),
      linkAge: this.source.linkAge(),
      node: this.node,
      facts: this.facts.at(performance.now()),
    };
  }

  check(request: Request, situation = this.situation()): Reply {
    const { policy } = this.source;
    return policy ? decide(policy, request, situation) : denial(0, "not-ready");
  }

  explain(request: Request): Explanation {
    const { policy } = this.source;
    return policy
      ? explain(policy, request, this.situation())
      : { reply: this.check(request), passes: [], why: [NO_POLICY] };
  }
}
