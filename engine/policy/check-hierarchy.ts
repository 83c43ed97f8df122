import { closure } from "../collections.js";
import { canonical } from "../data.js";
import { ROOT } from "../ids.js";
import { LIMITS } from "../limits.js";
import { parentsOf, type ResourceDefinition } from "./change.js";
import type { Draft } from "./draft.js";
import { describeCycle, layOut } from "./layers.js";

/** Finds the resources whose paths up change, and refuses a cycle or too deep a hierarchy among them. */
export function checkHierarchy(draft: Draft): void {
  const { catalog, hierarchy } = draft.base;
  const reshaped: string[] = [];
  for (const edit of draft.edits.values()) {
    if (edit.section !== "resources" || !edit.definition) continue;
    const before = catalog.get("resources", edit.id);
    if (edit.id === ROOT) checkRoot(draft, edit.definition);
    else if (isReshaped(before, edit.definition)) reshaped.push(edit.id);
  }
  const moved = closure(reshaped, (id) =>
    [...(hierarchy.get(id)?.children ?? [])].map((child) => child.id).filter((child) => draft.get("resources", child)),
  );
  checkPathsUp(draft, moved);
}

/** Works out the depths of these resources. Those of their other parents must be settled. */
export function checkPathsUp(draft: Draft, moved: Set<string>): void {
  const { hierarchy } = draft.base;
  const parents = (id: string) => parentsOf(draft.get("resources", id) ?? {});
  const { depths, cycles } = layOut(moved, parents, (id) => hierarchy.get(id)?.depth ?? 0);
  for (const [id, depth] of depths) {
    draft.depths.set(id, depth);
    if (depth !== LIMITS.hierarchyDepth + 1) continue;
    const message = `it lies ${depth} levels below root, past the limit of ${LIMITS.hierarchyDepth}`;
    draft.refuse(
      { section: "resources", id },
      { path: [], atKey: true, message, fix: "flatten the hierarchy above it" },
    );
  }
  for (const cycle of cycles) {
    const [id = "", parent = ""] = cycle;
    const index = parents(id).indexOf(parent);
    const parts = draft.get("resources", id)?.partOf?.length ?? 0;
    const path = index < parts ? ["partOf", index] : ["memberOf", index - parts];
    const message = `the hierarchy has a cycle: ${describeCycle(cycle)}`;
    draft.refuse({ section: "resources", id }, { path, message, fix: "remove one of these edges" });
  }
}

/** Whether the paths up from a resource, and so from all below it, are not what they were. */
export function isReshaped(before: ResourceDefinition | undefined, after: ResourceDefinition): boolean {
  return before !== after && (!before || shapeOf(before) !== shapeOf(after));
}

/** All that cached ancestries depend on. Attributes are not part of it. */
function shapeOf({ partOf, memberOf, when }: ResourceDefinition): string {
  return canonical([partOf, memberOf, when !== undefined]);
}

function checkRoot(draft: Draft, definition: ResourceDefinition): void {
  for (const key of ["partOf", "memberOf", "when", "members", "grants"] as const) {
    if (!(key === "grants" ? definition[key] : definition[key]?.length)) continue;
    const message = `root is above everything, so it cannot have ${key}`;
    draft.refuse({ section: "resources", id: ROOT }, { path: [key], atKey: true, message, fix: "give it only attr" });
  }
}
