import { type Definitions, type Edit, editOf, keyOf, SECTIONS, type Section } from "../../policy/change.js";
import { Draft } from "../../policy/draft.js";
import { Policy } from "../../policy/policy.js";
import type { Steps } from "../../steps.js";

const AT_A_TIME = 100;

/** A policy's items at one moment. Taking it is quick, and it holds still while the policy goes on changing. */
export class Snapshot {
  readonly #tables: { section: Section; ids: string[]; definitions: Definitions[Section][] }[];

  constructor({ catalog }: Policy) {
    this.#tables = SECTIONS.map((section) => {
      const table = catalog.table(section);
      return { section, ids: [...table.keys()], definitions: [...table.values()] };
    });
  }

  /** A policy of these items after some valid edits. They are not checked again, so it serves only for deciding. */
  *toPolicy(edits: ReadonlyMap<string, Edit> = new Map()): Steps<Policy> {
    const policy = new Policy();
    let draft = new Draft(policy);
    for (const edit of this.#items(edits)) {
      draft.set(edit);
      if (draft.edits.size < AT_A_TIME) continue;
      policy.commit(draft);
      draft = new Draft(policy);
      yield;
    }
    policy.commit(draft);
    // A dynamic group may have come before what lies above it.
    const last = new Draft(policy);
    for (const { id, depth } of policy.hierarchy.dynamicGroups.all()) last.depths.set(id, depth);
    policy.commit(last);
    return policy;
  }

  *#items(edits: ReadonlyMap<string, Edit>): Generator<Edit> {
    for (const { section, ids, definitions } of this.#tables) {
      for (const [index, id] of ids.entries())
        if (edits.size === 0 || !edits.has(keyOf({ section, id }))) yield editOf({ section, id }, definitions[index]);
    }
    for (const edit of edits.values()) if (edit.definition !== undefined) yield edit;
  }
}
