import { ensure } from "../collections.js";
import type { Edit, ResourceDefinition } from "./change.js";

/** Gives one definition to all the resources that say only which one parent they have, as most leaves do. */
export class SharedDefinitions {
  readonly #parts = new Map<string, ResourceDefinition>();
  readonly #members = new Map<string, ResourceDefinition>();

  of(edit: Edit): Edit {
    if (edit.section !== "resources" || !edit.definition) return edit;
    const { id, definition } = edit;
    const parents = definition.partOf ?? definition.memberOf;
    const parent = parents?.length === 1 && parents[0];
    if (typeof parent !== "string" || Object.keys(definition).length > 1) return edit;
    const shared = ensure(definition.partOf ? this.#parts : this.#members, parent, () => definition);
    return { section: "resources", id, definition: shared };
  }
}
