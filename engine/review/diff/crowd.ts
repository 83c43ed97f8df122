import { ensure } from "../../collections.js";
import type { Resource } from "../../hierarchy/resource.js";
import { Standing } from "../../hierarchy/standing.js";
import { ROOT, typeOf } from "../../ids.js";
import { compareText, sortedSet } from "../../text.js";
import { FirstTexts } from "../first-texts.js";
import type { MayShow } from "../query.js";
import { below } from "../reach.js";
import { forEach, type Steps } from "../steps.js";
import type { Edition } from "./edition.js";
import type { Selection } from "./selection.js";

/** Some subjects or resources, summed up. */
export interface Crowd {
  count: number;
  /** How many there are of each type, the most first. */
  types: { type: string; count: number }[];
  /** The nearest resource that they are all at or under, or else a few that they are; empty if there are no such. */
  under: string[];
  /** They are all that is stored at or under those. */
  whole: boolean;
  /** The first of them in sorted order. */
  ids: string[];
}

const MOST_TOPS = 3;

export function* crowdOf(selection: Selection, edition: Edition, mostIds: number, mayShow?: MayShow): Steps<Crowd> {
  const { policy } = edition;
  const types = new Map<string, number>();
  const first = new FirstTexts(mostIds);
  const members: Resource[] = [];
  let stored = 0;
  yield* forEach(selection.ids(), (id) => {
    const [type, resource] = [typeOf(id), policy.hierarchy.get(id)];
    types.set(type, (types.get(type) ?? 0) + 1);
    first.add(id);
    if (resource) stored++;
    members.push(resource ?? edition.find(id) ?? policy.hierarchy.root);
  });
  const isEverything = stored === policy.hierarchy.size;
  const tops = isEverything ? [] : ((yield* nearestAbove(members, mayShow)) ?? (yield* topsAmong(members)));
  return {
    count: selection.size,
    types: [...types]
      .map(([type, count]) => ({ type, count }))
      .sort((a, b) => b.count - a.count || compareText(a.type, b.type)),
    under: isEverything ? [ROOT] : sortedSet(tops.map(({ id }) => id)),
    whole: isEverything || (stored > 0 && below(policy, tops).size === stored),
    ids: first.sorted(),
  };
}

function* nearestAbove(members: Resource[], mayShow: MayShow | undefined): Steps<Resource[] | undefined> {
  const [first] = members;
  const nearestFirst = first ? [...Standing.overAllEdges(first).distances].sort(([, a], [, b]) => a - b) : [];
  for (const [top] of nearestFirst) {
    if (top.id === ROOT || mayShow?.(top.id) === false) continue;
    const known = new Map([[top, true]]);
    const isBelow = ({ edges }: Resource): boolean =>
      edges.some(({ parent }) => ensure(known, parent, () => isBelow(parent)));
    if (members.every((member) => member === top || isBelow(member))) return [top];
    yield;
  }
  return undefined;
}

/** Those of them that lie under no other, if they are few. */
function* topsAmong(members: Resource[]): Steps<Resource[]> {
  if (members.some(({ id }) => id === ROOT)) return [];
  const all = new Set<Resource>();
  yield* forEach(members, (member) => all.add(member));
  const tops: Resource[] = [];
  for (const member of members) {
    if (!member.edges.some(({ parent }) => all.has(parent)) && tops.push(member) > MOST_TOPS) return [];
  }
  return tops;
}
