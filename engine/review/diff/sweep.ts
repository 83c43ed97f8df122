import { ensure } from "../../collections.js";
import { canonical, type DataMap } from "../../data.js";
import { bareRequest } from "../../decision/request.js";
import { ROOT } from "../../ids.js";
import type { Side } from "../../rules/rule.js";
import { forEach, type Steps } from "../../steps.js";
import { sortedSet } from "../../text.js";
import type { MayShow } from "../query.js";
import { isBroad } from "../reach.js";
import { type Block, isAllow } from "./blocks.js";
import { type Clause, type Editions, probesOf } from "./edition.js";
import { type Peers, Sorter } from "./peers.js";
import { type Selection, selectionOf, unionOf } from "./selection.js";
import type { Comparer, Shift } from "./shift.js";

export interface Finding {
  readonly shift: Shift;
  readonly subjects: Selection;
  readonly resources: Selection;
}

interface Setting {
  editions: Editions;
  comparer: Comparer;
  context: DataMap;
  node: string | undefined;
  mayShow: MayShow | undefined;
}

/** Peers that look alike to a subject, as long as no rule with a narrow resource scope reaches them. */
interface Bunch {
  readonly members: Peers[];
  readonly selection: Selection;
}

/** Compares all the requests of one block, with one check for each pair of peers that a rule can bring together. */
export class Sweep {
  readonly #selections = new Map<Peers, Selection>();
  readonly #byAncestor = new Map<string, Peers[]>();
  readonly #bunches = new Map<string, Map<Peers, Bunch>>();
  readonly #distinctBunches = new Map<Map<Peers, Bunch>, Bunch[]>();
  #resources: Peers[] = [];

  constructor(
    private readonly setting: Setting,
    private readonly block: Block,
  ) {}

  *run(found: (finding: Finding) => void): Steps {
    const subjects = yield* this.#peersOf("subject");
    if (subjects.length === 0) return;
    this.#resources = yield* this.#peersOf("resource");
    yield* forEach(this.#resources, (peers) => {
      for (const id of peers.above) ensure(this.#byAncestor, id, () => []).push(peers);
    });
    for (const peers of subjects) {
      if (this.block.byDefault || peers.clauses.some(isAllow)) yield* this.#compare(peers, found);
    }
  }

  *#peersOf(side: Side): Steps<Peers[]> {
    const { editions, node, mayShow } = this.setting;
    const ids = yield* this.block.ids(side);
    return yield* new Sorter(editions, side, this.block.clauses, node).sort(mayShow ? [...ids].filter(mayShow) : ids);
  }

  *#compare(subjects: Peers, found: (finding: Finding) => void): Steps {
    const isWide = ({ rule }: Clause) => rule.resource.members.some(isBroad);
    const wide = subjects.clauses.filter(isWide);
    const tops = subjects.clauses.flatMap((clause) => (isWide(clause) ? [] : clause.rule.resource.members));
    const near = new Set([...new Set(tops.map(({ id }) => id))].flatMap((id) => this.#byAncestor.get(id) ?? []));
    const paths = sortedSet(subjects.clauses.flatMap(({ rule }) => rule.fields ?? []));
    const byShift = new Map<string, { shift: Shift; parts: Selection[]; without: Selection[] }>();
    const shiftsOn = ({ first }: Peers) => {
      const { comparer, context } = this.setting;
      const request = { ...bareRequest(subjects.first, this.block.actions[0] ?? "", first), context };
      return comparer
        .shiftsOf(request, paths)
        .map((shift) => ensure(byShift, canonical(shift), () => ({ shift, parts: [], without: [] })));
    };
    const bunchOf = this.block.byDefault || wide.some(isAllow) ? yield* this.#bunchesUnder(wide) : undefined;
    const shiftsOfBunch = new Map<Bunch | undefined, ReturnType<typeof shiftsOn>>();
    for (const bunch of bunchOf ? ensure(this.#distinctBunches, bunchOf, () => [...new Set(bunchOf.values())]) : []) {
      const far = bunch.members.find((peers) => !near.has(peers));
      const shifts = far ? shiftsOn(far) : [];
      for (const { parts } of shifts) parts.push(bunch.selection);
      shiftsOfBunch.set(bunch, shifts);
      yield;
    }
    for (const peers of near) {
      for (const { without } of shiftsOfBunch.get(bunchOf?.get(peers)) ?? []) without.push(this.#select(peers));
      for (const { parts, without } of shiftsOn(peers)) {
        if (without.length > 0 && without.at(-1) === this.#select(peers)) without.pop();
        else parts.push(this.#select(peers));
      }
      yield;
    }
    for (const { shift, parts, without } of byShift.values())
      found({ shift, subjects: this.#select(subjects), resources: unionOf(parts, without) });
  }

  *#bunchesUnder(wide: Clause[]): Steps<Map<Peers, Bunch>> {
    const { editions, node } = this.setting;
    const telling = wide.filter(
      (clause) =>
        clause.rule.resource.members.some(({ id }) => id !== ROOT) ||
        probesOf(clause).some(({ of }) => of !== "subject"),
    );
    const form = JSON.stringify(telling.map(({ edition, serial }) => [edition === editions[0], serial]));
    const known = this.#bunches.get(form);
    if (known) return known;
    const byFirst = new Map(this.#resources.map((peers) => [peers.first, peers]));
    const bunchOf = new Map<Peers, Bunch>();
    for (const { ids } of yield* new Sorter(editions, "resource", telling, node).sort(byFirst.keys())) {
      const members = ids.flatMap((id) => byFirst.get(id) ?? []);
      const parts: Selection[] = [];
      yield* forEach(members, (peers) => parts.push(this.#select(peers)));
      const bunch = { members, selection: unionOf(parts) };
      for (const peers of members) bunchOf.set(peers, bunch);
    }
    this.#bunches.set(form, bunchOf);
    return bunchOf;
  }

  #select(peers: Peers): Selection {
    return ensure(this.#selections, peers, () => selectionOf(peers.ids));
  }
}
