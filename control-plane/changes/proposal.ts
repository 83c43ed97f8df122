import { closure } from "../../engine/collections.js";
import { type Item, keyOf, type ResourceDefinition } from "../../engine/policy/change.js";
import type { Policy } from "../../engine/policy/policy.js";
import type { Problem } from "../../engine/policy/problem.js";
import type { Owned, StoredItem } from "../store/store.js";
import { type OwnedPart, partsOf, pointsAtAny, withParts } from "./parts.js";

/** The latest version. */
export interface State {
  readonly policy: Policy;
  readonly items: ReadonlyMap<string, StoredItem>;
  /** How many items a source owns. */
  sizeOf(source: string): number;
}

/** What a push, some operations or a rollback ask for, before the engine has checked it. */
export class Proposal {
  /** By key. Undefined removes the item. */
  readonly wanted = new Map<string, Owned | undefined>();
  readonly problems: Problem[] = [];
  readonly warnings: string[] = [];

  constructor(
    readonly state: State,
    readonly source: string,
    readonly kind: "push" | "operations" | "rollback",
  ) {}

  get(item: Item): Owned | undefined {
    const key = keyOf(item);
    return this.wanted.has(key) ? this.wanted.get(key) : this.state.items.get(key);
  }

  /**
   * The engine's cascade leaves alone the resources that a change defines. This takes from those the edges to
   * what is deleted, except the ones that the change `insistsOn`, which are then its mistake.
   */
  dropEdgesToDeleted(insistsOn: (resource: string, key: string, part: OwnedPart) => boolean): void {
    const prefix = keyOf({ section: "resources", id: "" });
    const resources = [...this.wanted]
      .filter(([key]) => key.startsWith(prefix))
      .map(([key, owned]) => ({ key, id: key.slice(prefix.length), owned }));
    const gone = closure(
      resources.filter(({ owned }) => !owned).map(({ id }) => id),
      (id) => this.#partsThatGoWith(id),
    );
    if (gone.size === 0) return;
    for (const { key, id, owned } of resources) {
      if (!owned) continue;
      const kept = [...partsOf(owned)].filter(
        ([partKey, part]) => !pointsAtAny(part, gone) || insistsOn(id, partKey, part),
      );
      this.wanted.set(key, withParts(owned, new Map(kept)));
    }
  }

  #partsThatGoWith(parent: string): string[] {
    return [...(this.state.policy.hierarchy.get(parent)?.children ?? [])].flatMap(({ id }) => {
      const key = keyOf({ section: "resources", id });
      const definition = this.state.items.get(key)?.definition as ResourceDefinition | undefined;
      return !this.wanted.has(key) && definition?.partOf?.includes(parent) ? id : [];
    });
  }
}
