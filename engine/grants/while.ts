import { type Entity, type Truth, Unknown, type ValueMap } from "../conditions/cel/values.js";
import type { Expression } from "../conditions/expression.js";
import { PartyEntity } from "../decision/entities.js";
import { Party } from "../decision/party.js";
import { fullPass, type Pass } from "../decision/pass.js";
import { placeAnyhow } from "../decision/placement.js";
import { bare, bareRequest } from "../decision/request.js";
import type { Situation } from "../decision/situation.js";
import { RequestView } from "../decision/view.js";
import { cautiousWalker, type Walker } from "../decision/walkers.js";
import { type Edge, filterOf } from "../hierarchy/resource.js";
import { ROOT } from "../ids.js";
import type { Policy } from "../policy/policy.js";
import { withGrants } from "./edges.js";
import { type Asked, toValue } from "./grant.js";

const CONDITIONAL = new Unknown("it has a condition");

/** Tests a role's `while` for one grant. The situation must hold only the grants that are older. */
export function testWhile(policy: Policy, condition: Expression, grant: Asked, situation: Situation): Truth {
  for (const { id } of [{ id: ROOT }, ...policy.revocations.dynamic]) situation.reads?.noteId(id, policy.revocations);
  const pass = fullPass(policy, bareRequest(ROOT, "", grant.over || ROOT), situation, true);
  return pass.test(condition, new WhileView(pass, grant));
}

/** Plain edges, those with only an `over`, and grants. What could hang on any other is unknown. */
function follows(pass: Pass, edge: Edge): Truth {
  const answers = [
    pass.isUnexpired(edge),
    !edge.over || pass.isOver(edge.over),
    edge.held?.state ?? true,
    edge.kind === "members" || edge.when || filterOf(edge) ? CONDITIONAL : true,
  ];
  return !answers.includes(false) && (answers.find((answer) => answer !== true) ?? true);
}

const whileWalker: Walker = cautiousWalker(follows, "which is unknown or has a condition");

class WhileView extends RequestView {
  constructor(
    pass: Pass,
    private readonly asked: Asked,
  ) {
    super(pass, undefined, whileWalker);
  }

  override get grant(): ValueMap {
    return toValue(this.asked);
  }

  override get issuer(): Entity {
    return this.#person(this.asked.issuer);
  }

  override get holder(): Entity {
    return this.#person(this.asked.holder);
  }

  #person(id: string): Entity {
    const { policy, situation } = this.pass;
    const ancestry = withGrants(
      placeAnyhow(policy, bare(id), "subject"),
      policy.hierarchy,
      situation.grants,
      undefined,
    );
    situation.reads?.noteStanding(ancestry, policy.revocations);
    return new Person(this.pass, new Party(ancestry, bare(id)));
  }
}

/** An issuer or a holder, who is under nothing while revoked. */
class Person extends PartyEntity {
  constructor(pass: Pass, party: Party) {
    super(pass, party, whileWalker);
  }

  override under(id: string): Truth {
    const [revoked, under] = [this.#isRevoked(), super.under(id)];
    return revoked === false ? under : revoked === true || under === false ? false : revoked;
  }

  #isRevoked(): Truth {
    const { pass, party } = this;
    const { revocations } = pass.policy;
    const isRevoked = ({ id }: { id: string }) => revocations.has(id, pass.situation.now);
    if (revocations.size === 0) return false;
    // With no time it is not known whether a revocation has ended, and a grant is not ended for good on a doubt.
    const isSure = ({ id }: { id: string }) => revocations.has(id, pass.situation.now ?? Number.MAX_VALUE);
    const isUnder = (has: typeof isRevoked) =>
      has({ id: ROOT }) ||
      whileWalker(pass, {
        party,
        targets: { has, dynamic: revocations.dynamic },
        active: undefined,
        growing: true,
        answer: (standing) => [...standing.distances.keys()].some(has),
      });
    return isUnder(isRevoked) !== false && (isUnder(isSure) === true || new Unknown(`${this.id} may be revoked`));
  }
}
