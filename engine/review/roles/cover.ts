import { ensure } from "../../collections.js";

/** An action that any one of some roles gives. */
export interface Gift {
  readonly action: string;
  readonly givers: readonly string[];
}

/** The least that any list which grows from the present one can cost. */
export interface Bound {
  others: number;
  roles: number;
  /** The roles left for the missing action that has the fewest; undefined if all are given. */
  options: string[] | undefined;
}

interface Tally extends Gift {
  /** How many of the chosen roles give it. */
  given: number;
  /** While a bound is worked out: how many wanted actions may bring it along, and the last that was counted. */
  sharers: number;
  sharer: Tally | undefined;
}

// Sums of fractions must not round up past the whole number that they equal.
const SLACK = 1e-9;

/** A list of roles being built, with what it gives of the actions that roles simply add up to. */
export class Cover {
  readonly chosen = new Set<string>();
  readonly barred = new Set<string>();
  readonly #wanted: Tally[];
  readonly #others: Tally[];
  readonly #byRole = new Map<string, { wanted: Tally[]; others: Tally[] }>();
  #given = 0;

  constructor(wanted: Gift[], others: Gift[]) {
    const tally = (gift: Gift): Tally => ({ ...gift, given: 0, sharers: 0, sharer: undefined });
    this.#wanted = wanted.map(tally);
    this.#others = others.map(tally);
    for (const each of this.#wanted) for (const role of each.givers) this.#of(role).wanted.push(each);
    for (const each of this.#others) for (const role of each.givers) this.#of(role).others.push(each);
  }

  get othersGiven(): string[] {
    return this.#others.flatMap(({ action, given }) => (given > 0 ? action : []));
  }

  choose(role: string): void {
    this.chosen.add(role);
    this.#count(role, 1);
  }

  drop(role: string): void {
    this.chosen.delete(role);
    this.#count(role, -1);
  }

  isOpen(role: string): boolean {
    return !this.chosen.has(role) && !this.barred.has(role);
  }

  /** Those of these roles that can still be chosen, the one that adds the least first. */
  cheapestFirst(roles: Iterable<string>): string[] {
    const cost = (role: string) => {
      const { wanted, others } = this.#of(role);
      return (countMissing(others) + 1) / (countMissing(wanted) + 1);
    };
    return [...roles]
      .flatMap((role) => (this.isOpen(role) ? { role, cost: cost(role) } : []))
      .sort((a, b) => a.cost - b.cost)
      .map(({ role }) => role);
  }

  /** Each missing action needs some role. The cost of that role is shared out among all that could bring it along. */
  bound(): Bound {
    const missing = this.#wanted
      .filter(({ given }) => given === 0)
      .map((need) => ({ need, options: need.givers.filter((role) => !this.barred.has(role)) }));
    const shared: Tally[] = [];
    for (const { need, options } of missing) {
      for (const role of options) {
        for (const other of this.#of(role).others) {
          if (other.given > 0 || other.sharer === need) continue;
          other.sharer = need;
          if (other.sharers++ === 0) shared.push(other);
        }
      }
    }
    let [others, roles] = [this.#given, this.chosen.size];
    let [dearest, fewest] = [0, missing[0]?.options];
    for (const { options } of missing) {
      let [share, whole, widest] = [Number.POSITIVE_INFINITY, Number.POSITIVE_INFINITY, 0];
      for (const role of options) {
        const gives = this.#of(role);
        let [sum, count] = [0, 0];
        for (const { given, sharers } of gives.others) {
          if (given > 0) continue;
          sum += 1 / sharers;
          count++;
        }
        share = Math.min(share, sum);
        whole = Math.min(whole, count);
        widest = Math.max(widest, countMissing(gives.wanted));
      }
      others += share;
      roles += 1 / widest;
      dearest = Math.max(dearest, whole);
      if (fewest && options.length < fewest.length) fewest = options;
    }
    for (const other of shared) {
      other.sharers = 0;
      other.sharer = undefined;
    }
    others = Math.max(Math.ceil(others - SLACK), this.#given + dearest);
    return { others, roles: Math.ceil(roles - SLACK), options: fewest };
  }

  #of(role: string) {
    return this.#byRole.get(role) ?? ensure(this.#byRole, role, () => ({ wanted: [], others: [] }));
  }

  #count(role: string, by: number): void {
    const { wanted, others } = this.#of(role);
    for (const need of wanted) need.given += by;
    for (const other of others) {
      if (other.given === 0 || other.given + by === 0) this.#given += by;
      other.given += by;
    }
  }
}

function countMissing(tallies: Tally[]): number {
  let count = 0;
  for (const { given } of tallies) if (given === 0) count++;
  return count;
}
