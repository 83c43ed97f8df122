import { ensure } from "../../collections.js";
import type { Resource } from "../../hierarchy/resource.js";
import { Standing } from "../../hierarchy/standing.js";
import { ROOT, typeOf } from "../../ids.js";
import { forEach, type Steps } from "../../steps.js";
import { compareText, sortedSet } from "../../text.js";
import { FirstTexts } from "../first-texts.js";
import type { MayShow } from "../query.js";
import { below } from "../reach.js";
import type { Edition } from "./edition.js";
import { forEachId, type Selection } from "./selection.js";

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
  const types = new Map<string, { type: string; count: number }>();
  const first = new FirstTexts(mostIds);
  yield* forEachId(selection, (id) => {
    const type = typeOf(id);
    (types.get(type) ?? ensure(types, type, () => ({ type, count: 0 }))).count++;
    first.add(id);
  });
  return {
    count: selection.size,
    types: [...types.values()].sort((a, b) => b.count - a.count || compareText(a.type, b.type)),
    ...(yield* placeOf(selection, edition, types.has(ROOT), mayShow)),
    ids: first.sorted(),
  };
}

function* placeOf(
  selection: Selection,
  edition: Edition,
  hasRoot: boolean,
  mayShow: MayShow | undefined,
): Steps<Pick<Crowd, "under" | "whole">> {
  const { hierarchy } = edition.policy;
  if (hasRoot && selection.size < hierarchy.size) return { under: [], whole: false };
  const members: Resource[] = [];
  let stored = 0;
  yield* forEachId(selection, (id) => {
    const resource = hierarchy.get(id);
    if (resource) stored++;
    members.push(resource ?? edition.find(id) ?? hierarchy.root);
  });
  if (stored === hierarchy.size) return { under: [ROOT], whole: true };
  const tops = (yield* nearestAbove(members, mayShow)) ?? (yield* topsAmong(members));
  let shown = 0;
  yield* forEach(below(tops), ({ id }) => mayShow?.(id) === false || shown++);
  return { under: sortedSet(tops.map(({ id }) => id)), whole: stored > 0 && shown === stored };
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
