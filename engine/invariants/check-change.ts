import { ensure } from "../collections.js";
import type { Granted } from "../grants/grant.js";
import { keyOf } from "../policy/change.js";
import { Draft } from "../policy/draft.js";
import type { Fault, Problem } from "../policy/problem.js";
import { type Breach, describeRoute, routeOf } from "./breach.js";
import { breachesOf } from "./breaches.js";
import type { Headcount } from "./cache.js";
import { Changed } from "./changed.js";
import { Graph, STORED } from "./graph.js";
import { breachesOfAtLeast, headcountAmong, keptHeadcount } from "./holders.js";
import { type Name, namesIn } from "./names.js";
import type { Forms, Invariant } from "./schema.js";
import { BY_ROLE, type Case, invariantsAbove, OF_A_TYPE, Suspects } from "./suspects.js";

const MOST_WITNESSES = 5;

/** Refuses a draft for each invariant that it would break. They must all hold before it. */
export function checkInvariants(draft: Draft, grants?: Granted): void {
  if (draft.hasAny("invariants")) new ChangeCheck(draft, grants).run();
}

/** An expression may outlive a resource, but any other problem leaves a policy that is not worth judging. */
function isFatal({ missing, offset }: Problem): boolean {
  return missing?.section !== "resources" || offset === undefined;
}

class ChangeCheck {
  readonly #before: Graph;
  readonly #after: Graph;
  readonly #changed: Changed;
  readonly #suspects: Suspects;

  constructor(
    private readonly draft: Draft,
    grants: Granted | undefined,
  ) {
    this.#before = new Graph(new Draft(draft.base), grants);
    this.#after = new Graph(draft, grants);
    this.#changed = Changed.by(draft);
    this.#suspects = new Suspects(this.#after, this.#changed);
  }

  run(): void {
    const { draft } = this;
    const isSound = !draft.problems.some(isFatal);
    const misnamed = this.#checkNames();
    if (!isSound) return;
    const cases = this.#suspects.cases();
    const left = this.#formerHolders(cases);
    draft.headcounts = new Map();
    for (const [id, found] of cases) {
      if (misnamed.has(id)) continue;
      const { invariant, suspects } = found;
      const headcount = (holders: Forms["holders"]) => this.#headcount(id, holders, suspects, left.get(id) ?? []);
      if ("holders" in invariant)
        this.#report(id, breachesOfAtLeast(this.#after, invariant, headcount(invariant), left.get(id) ?? []));
      this.#report(id, breachesOf(this.#after, found, headcount));
    }
  }

  /** Those touched that were under the role of a `holders` invariant, by its id. It adds a case for each such id. */
  #formerHolders(cases: Map<string, Case>): Map<string, string[]> {
    const left = new Map<string, string[]>();
    const stored = [...this.#suspects.touched].filter((id) => this.#before.isStored(id));
    for (const [id, invariant, resource] of invariantsAbove(this.#before, stored)) {
      if (!("holders" in invariant) || this.#isNew(id)) continue;
      ensure(left, id, () => []).push(resource);
      ensure(cases, id, () => ({ invariant, suspects: new Set<string>() }));
    }
    return left;
  }

  #headcount(id: string, invariant: Forms["holders"], suspects: Set<string>, left: string[]): Headcount {
    return ensure(this.draft.headcounts ?? new Map<string, Headcount>(), id, () => {
      const now = headcountAmong(this.#after, invariant, suspects);
      if (this.#isNew(id)) return now;
      const [all, then] = [keptHeadcount(this.#before, id, invariant), headcountAmong(this.#before, invariant, left)];
      return { sure: all.sure - then.sure + now.sure, possible: all.possible - then.possible + now.possible };
    });
  }

  /** What an invariant names cannot be deleted, nor be reached through `members`. Returns those that it refused for. */
  #checkNames(): Set<string> {
    const graph = this.#after;
    const isGone = (id: string) => this.#before.isStored(id) && !graph.isStored(id);
    const gone = [...this.#changed.moved].filter(isGone);
    const opened = this.#suspects.dynamicGroups.flatMap((id) => [...graph.above(id, STORED).keys()]);
    const invariants = new Map<string, Invariant | undefined>([
      ...[OF_A_TYPE, ...gone, ...new Set(opened)].flatMap((key) => graph.find(BY_ROLE, key)),
      ...this.#changed.idsIn("invariants").map((id) => [id, this.draft.get("invariants", id)] as const),
    ]);
    const faultIn = ({ id, isRole }: Name): Pick<Fault, "message" | "fix"> | undefined => {
      if (isGone(id)) return { message: `it names ${id}, so that cannot be deleted`, fix: "change the invariant too" };
      const group =
        isRole && graph.open.has(id) && graph.dynamicGroups().find((each) => graph.isUnder(each, id, STORED));
      if (!group) return undefined;
      const message = `anyone may be under ${id}, through the members of ${describeRoute(routeOf(graph, group, id))}`;
      return { message, fix: "list who is in it with memberOf" };
    };
    const refused = new Set<string>();
    for (const [id, invariant] of invariants) {
      for (const name of invariant ? namesIn(this.draft, invariant) : []) {
        const fault = faultIn(name);
        if (!fault) continue;
        refused.add(id);
        this.draft.refuse({ section: "invariants", id }, { path: name.path, offset: name.offset, ...fault });
      }
    }
    return refused;
  }

  #isNew(id: string): boolean {
    return this.#changed.items.has(keyOf({ section: "invariants", id }));
  }

  #report(id: string, breaches: Iterable<Breach>): void {
    let witnesses = 0;
    for (const { why } of breaches) {
      const message = ++witnesses > MOST_WITNESSES ? "others break it too" : why;
      this.draft.refuse({ section: "invariants", id }, { path: [], atKey: true, message, isBreach: true });
      if (witnesses > MOST_WITNESSES) return;
    }
  }
}
