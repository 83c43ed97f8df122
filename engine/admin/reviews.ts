import type { Doubt } from "../decision/reply.js";
import type { Draft } from "../policy/draft.js";
import type { AccessDiff } from "../review/diff/diff.js";
import { standIn } from "../review/diff/edition.js";
import type { Term } from "../review/diff/shift.js";
import type { ReviewPage } from "../review/lists.js";
import { OUTSIDE, type Sight } from "./sight.js";

export const FROM_ABOVE = "a condition that was set from above";

/** Whether a place is one of these rules, or one of these resources or an edge between them. */
export function isShown(place: string, isRule: (id: string) => boolean, isResource: (id: string) => boolean): boolean {
  return (
    isRule(place) ||
    place
      .replace(/^the edge to /, "")
      .split(" -> ")
      .every(isResource)
  );
}

export function seesRule(sight: Sight, id: string): boolean {
  const { catalog } = sight.rights.policy;
  // A place does not say which of the two it is.
  const sections = (["rules", "guards"] as const).filter((section) => catalog.get(section, id));
  return sections.length > 0 && sections.every((section) => sight.seesItem({ section, id }));
}

/** A doubt quotes its condition, so one in a place that they may not read is only said to be there. */
export function shownDoubt(sight: Sight, doubt: Doubt): Doubt {
  return isShown(doubt.in, (id) => seesRule(sight, id), sight.sees)
    ? { in: doubt.in, why: sight.redact(doubt.why) }
    : { in: OUTSIDE, why: FROM_ABOVE };
}

export function shownPage(sight: Sight, page: ReviewPage): ReviewPage {
  if (sight.rights.isUnrestricted) return page;
  const shown = (doubt: Doubt) => shownDoubt(sight, doubt);
  return { ...page, conditional: page.conditional.map(({ id, unknown }) => ({ id, unknown: unknown.map(shown) })) };
}

/** What an operator may see of the diff of a draft that they may make. It is fixed now, as the policy will move on. */
export class DiffView {
  readonly #resources: Set<string>;
  readonly #rules: Set<string>;

  constructor(
    private readonly sight: Sight,
    { base, edits }: Draft,
  ) {
    const edited = (section: string) =>
      [...edits.values()].flatMap((edit) => (edit.section === section ? edit.id : []));
    const stored = [...base.hierarchy.all()].map(({ id }) => id);
    const standIns = [...base.catalog.table("external").keys()].map(standIn);
    this.#resources = new Set([...[...stored, ...standIns].filter(sight.seesMember), ...edited("resources")]);
    const rules = [...base.rules.values()].map(({ id }) => id).filter((id) => seesRule(sight, id));
    const written = edited("rules").filter((id) => sight.seesRoot || !base.catalog.get("guards", id));
    this.#rules = new Set([...rules, ...written, ...edited("guards")]);
  }

  readonly mayShow = (id: string): boolean => this.#resources.has(id);

  shown(access: AccessDiff): AccessDiff {
    const shown = (term: Term): Term =>
      isShown(term.in, (id) => this.#rules.has(id), this.mayShow)
        ? { ...term, when: this.sight.redact(term.when) }
        : { ...term, in: OUTSIDE, when: FROM_ABOVE };
    const groups = access.groups.map((group) => ({
      ...group,
      before: group.before.map(shown),
      after: group.after.map(shown),
    }));
    const unsettled = access.unsettled.map((doubt) =>
      this.#rules.has(doubt.in) || this.mayShow(doubt.in) ? doubt : { in: OUTSIDE, why: FROM_ABOVE },
    );
    return { ...access, groups, unsettled };
  }
}
