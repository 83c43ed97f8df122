import { Facts } from "../engine/conditions/facts.js";
import { decide } from "../engine/decision/decide.js";
import { explain } from "../engine/decision/explain.js";
import type { Explanation } from "../engine/decision/explanation.js";
import type { Reply } from "../engine/decision/reply.js";
import type { Request } from "../engine/decision/request.js";
import type { Situation } from "../engine/decision/situation.js";
import type { Policy } from "../engine/policy/policy.js";

/** Gives the engine this node's policy, clock and facts. Every API of the agent decides through it. */
export class Decider {
  /** Aged on `performance.now()`, so that setting the clock back keeps no fact alive. */
  readonly facts = new Facts();

  constructor(
    readonly policy: Policy,
    private readonly node: string | undefined,
  ) {}

  situation(): Situation {
    // A stand-alone agent is its own source of policy, so that is always current.
    return { now: Date.now(), linkAge: 0, node: this.node, facts: this.facts.at(performance.now()) };
  }

  check(request: Request, situation = this.situation()): Reply {
    return decide(this.policy, request, situation);
  }

  explain(request: Request): Explanation {
    return explain(this.policy, request, this.situation());
  }
}
