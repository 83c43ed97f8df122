import { Unknown } from "../conditions/cel/values.js";
import { canonical } from "../data.js";
import { type Edge, edgeName, isPlain } from "../hierarchy/resource.js";
import type { Standing } from "../hierarchy/standing.js";
import { LIMITS } from "../limits.js";
import type { Party, Targets } from "./party.js";
import type { Pass } from "./pass.js";

/** Something that a condition asks about where a party stands. */
export interface Question<T> {
  party: Party;
  /** The ancestors that the answer depends on. */
  targets: Targets;
  active: ReadonlySet<string> | undefined;
  answer(standing: Standing): T | Unknown;
  /** More edges can only add to the answer, so its two extremes settle it. */
  growing: boolean;
}

export type Walker = <T>(pass: Pass, question: Question<T>) => T | Unknown;

/** For rules and guards: over the edges that count in this mix. */
export const countedWalker: Walker = (pass, question) => {
  const { party, targets, active, answer } = question;
  const edges = party.edgesTo(targets, (edge) => pass.stateOf(edge, party) !== false);
  const isCertain = (edge: Edge) => pass.stateOf(edge, party) === true;
  if (question.growing) {
    // An unknown edge that cannot change the answer should not use up one of the few that may matter.
    const answered = sameOverAll(question, edges, isCertain);
    if (answered !== undefined) return answered;
  }
  return answer(
    party.standingOver(
      edges.filter((edge) => pass.mixes.counts(pass.stateOf(edge, party))),
      active,
    ),
  );
};

/** A walker that tries no mixes: the answer is unknown if it could hang on an edge of which `counts` is not sure. */
export function cautiousWalker(counts: (pass: Pass, edge: Edge, party: Party) => unknown, which: string): Walker {
  return (pass, question) => {
    const { party, targets } = question;
    const edges = party.edgesTo(targets, (edge) => counts(pass, edge, party) !== false);
    const isCertain = (edge: Edge) => counts(pass, edge, party) === true;
    const answered = sameOverAll(question, edges, isCertain);
    if (answered !== undefined) return answered;
    const open = edges.filter((edge) => !isCertain(edge)).slice(0, 3);
    return new Unknown(`it could hang on ${open.map(edgeName).join(" or ")}, ${which}`);
  };
}

/** For what a history writes, which must be one thing however the unknown edges are settled. */
export const certainWalker = cautiousWalker(
  (pass, edge, party) => pass.stateOf(edge, party),
  "which may or may not count",
);

/** For conditions on edges, so that nothing is circular. */
export const plainWalker = cautiousWalker((pass, edge) => {
  const isUnexpired = pass.isUnexpired(edge);
  return isUnexpired === false || isPlain(edge) ? isUnexpired : undefined;
}, "which a condition on an edge cannot follow");

/** The answer if it is the same however the uncertain edges are settled. */
function sameOverAll<T>(
  question: Question<T>,
  edges: Edge[],
  isCertain: (edge: Edge) => boolean,
): T | Unknown | undefined {
  const answerOver = (counts: (edge: Edge) => boolean) =>
    question.answer(question.party.standingOver(edges.filter(counts), question.active));
  const least = answerOver(isCertain);
  const open = edges.filter((edge) => !isCertain(edge));
  if (open.length === 0) return least;
  const agrees = (counts: (edge: Edge) => boolean) => {
    const other = answerOver(counts);
    return other instanceof Unknown === least instanceof Unknown && canonical(other) === canonical(least);
  };
  if (question.growing) return agrees(() => true) ? least : undefined;
  if (open.length > LIMITS.unknownEdges) return undefined;
  for (let mix = 1; mix < 1 << open.length; mix++) {
    if (!agrees((edge) => isCertain(edge) || (mix & (1 << open.indexOf(edge))) !== 0)) return undefined;
  }
  return least;
}
