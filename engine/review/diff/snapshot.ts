import { type Definitions, type Edit, editOf, keyOf, SECTIONS, type Section } from "../../policy/change.js";
import { Policy } from "../../policy/policy.js";
import type { Steps } from "../../steps.js";

/** A policy's items at one moment. Taking it is quick, and it holds still while the policy goes on changing. */
export class Snapshot {
  readonly #tables: { section: Section; ids: string[]; definitions: Definitions[Section][] }[];

  constructor({ catalog }: Policy) {
    this.#tables = SECTIONS.map((section) => {
      const table = catalog.table(section);
      return { section, ids: [...table.keys()], definitions: [...table.values()] };
    });
  }

  /** A policy of these items after some valid edits. */
  toPolicy(edits: ReadonlyMap<string, Edit> = new Map()): Steps<Policy> {
    return Policy.build(this.#items(edits));
  }

  *#items(edits: ReadonlyMap<string, Edit>): Generator<Edit> {
    for (const { section, ids, definitions } of this.#tables) {
      for (const [index, id] of ids.entries())
        if (edits.size === 0 || !edits.has(keyOf({ section, id }))) yield editOf({ section, id }, definitions[index]);
    }
    for (const edit of edits.values()) if (edit.definition !== undefined) yield edit;
  }
}
