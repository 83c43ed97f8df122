import type { Sight } from "../../engine/admin/sight.js";
import { InputError } from "../../engine/errors.js";
import { ROOT, typeOf } from "../../engine/ids.js";
import { type Item, keyOf } from "../../engine/policy/change.js";
import { NOUNS } from "../../engine/policy/problem.js";
import { endOf } from "../../engine/policy/revocations.js";
import { normalize, quote } from "../../engine/text.js";
import { parseJson } from "../../platform/json.js";
import type { admin } from "../../proto/admin.js";
import { Refusal } from "../errors.js";
import type { Owned } from "../store/store.js";
import { checked, itemNamed, readItem } from "./items.js";
import { isSamePart, type OwnedPart, partsOf, withParts } from "./parts.js";
import { Proposal, type State } from "./proposal.js";

export function proposeOperations(
  state: State,
  source: string,
  operations: admin.Operation.$Properties[],
  sight: Sight,
): Proposal {
  const editor = new Editor(new Proposal(state, source, "operations"), sight);
  for (const operation of operations) editor.take(operation);
  return editor.finish();
}

/** Takes operations in order, each seeing those before it. */
class Editor {
  /** The parts that these operations wrote, as `resource key`. */
  readonly #written = new Set<string>();

  constructor(
    private readonly proposal: Proposal,
    private readonly sight: Sight,
  ) {}

  take(operation: admin.Operation.$Properties): void {
    const { put, addEdge, removeEdge, setAttribute, removeAttribute, revoke, restore } = operation;
    if (put) this.#put(put);
    else if (operation.delete) this.#remove(itemNamed(operation.delete.section || "resources", operation.delete.id));
    else if (addEdge) this.#addEdge(addEdge);
    else if (removeEdge) {
      const parent = normalize(removeEdge.parent ?? "");
      this.#removeParts(
        removeEdge.child,
        `edge to ${quote(parent)}`,
        (part) => part.kind !== "attr" && part.edge.id === parent && !this.sight.isHidden(parent),
      );
    } else if (setAttribute) {
      const value = parseJson(setAttribute.value ?? "", "the attribute's value");
      this.#addParts(setAttribute.id, { attr: Object.fromEntries([[setAttribute.name ?? "", value]]) });
    } else if (removeAttribute) {
      const name = normalize(removeAttribute.name ?? "");
      this.#removeParts(
        removeAttribute.id,
        `attribute ${quote(name)}`,
        (part) => part.kind === "attr" && part.name === name,
      );
    } else if (revoke) this.#revoke(revoke);
    else if (restore) this.#remove({ section: "revocations", id: normalize(restore.id ?? "") });
    else throw new InputError("an operation is empty, or of a kind that this control plane does not know");
  }

  finish(): Proposal {
    this.proposal.followDeletions({
      resource: () => false,
      part: (id, key) => this.#written.has(JSON.stringify([id, key])),
    });
    return this.proposal;
  }

  #put(item: admin.Item.$Properties): void {
    const { proposal } = this;
    const edit = readItem(proposal, item);
    if (edit?.definition === undefined) return;
    const before = proposal.get(edit);
    if (!before && proposal.wanted.has(keyOf(edit))) {
      throw new InputError(`${quote(edit.id)} is deleted and put in one change`, "a put alone replaces it");
    }
    const owned = { definition: edit.definition, source: before?.source ?? proposal.source };
    const parts = edit.section === "resources" && this.#claim(edit.id, edit.definition, before);
    proposal.wanted.set(keyOf(edit), parts ? withParts(owned, parts) : owned);
  }

  /** The parts of a definition. Those that the resource has already keep their source. */
  #claim(id: string, definition: Owned["definition"], before: Owned | undefined): Map<string, OwnedPart> {
    const parts = partsOf({ definition, source: this.proposal.source });
    for (const key of parts.keys()) this.#written.add(JSON.stringify([id, key]));
    for (const [key, part] of before ? partsOf(before) : []) if (isSamePart(part, parts.get(key))) parts.set(key, part);
    return parts;
  }

  #remove(item: Item): void {
    const { proposal } = this;
    if (item.section === "resources" && item.id === ROOT) throw new InputError("root cannot be deleted");
    this.#existing(item);
    if (proposal.state.items.has(keyOf(item))) proposal.wanted.set(keyOf(item), undefined);
    else proposal.wanted.delete(keyOf(item));
  }

  #existing(item: Item): Owned {
    const owned = this.proposal.get(item);
    if (owned && !this.#isHidden(item)) return owned;
    if (item.section === "resources" && item.id === ROOT) return { definition: {}, source: this.proposal.source };
    throw new Refusal("NOT_FOUND", `there is no ${NOUNS[item.section]} ${quote(item.id)}`, this.sight.hintFor(item));
  }

  #isHidden(item: Item): boolean {
    const stored = this.proposal.state.items.get(keyOf(item));
    return stored !== undefined && !this.sight.seesItem(item, stored.from);
  }

  #addEdge({ child, parent, partOf, when, until, over }: admin.AddEdge.$Properties): void {
    if (partOf && (when || until || over)) throw new InputError("a partOf edge cannot have when, until or over");
    const edge = { id: parent ?? "", ...(when && { when }), ...(until && { until }), ...(over && { over }) };
    this.#addParts(child, partOf ? { partOf: edge.id } : { memberOf: edge });
  }

  #addParts(id: string | null | undefined, fragment: object): void {
    const item = itemNamed("resources", id);
    const before = this.#existing(item);
    const definition = checked(this.proposal, item, fragment)?.definition;
    if (definition === undefined) return;
    const parts = new Map([...partsOf(before), ...this.#claim(item.id, definition, before)]);
    this.proposal.wanted.set(keyOf(item), withParts(before, parts));
  }

  #removeParts(id: string | null | undefined, what: string, matches: (part: OwnedPart) => boolean): void {
    const item = itemNamed("resources", id);
    const before = this.#existing(item);
    const parts = [...partsOf(before)];
    if (!parts.some(([, part]) => matches(part))) throw new Refusal("NOT_FOUND", `${quote(item.id)} has no ${what}`);
    this.proposal.wanted.set(keyOf(item), withParts(before, new Map(parts.filter(([, part]) => !matches(part)))));
  }

  #revoke({ id, reason, until }: admin.Revoke.$Properties): void {
    const { proposal } = this;
    const edit = checked(
      proposal,
      { section: "revocations", id: id ?? "" },
      { ...(reason && { reason }), ...(until && { until }) },
    );
    if (edit?.definition === undefined) return;
    if (until && endOf(until) <= Date.now()) throw new InputError(`the revocation's end, ${until}, has already passed`);
    const type = typeOf(edit.id);
    const isKnown =
      edit.id === ROOT ||
      type === "session" ||
      proposal.get({ section: "resources", id: edit.id }) ||
      proposal.get({ section: "external", id: type });
    if (!isKnown) {
      const hint = this.sight.hintFor({ section: "resources", id: edit.id });
      proposal.warnings.push(
        `${quote(edit.id)} is not in the policy, so revoking it stops nobody now${hint ? `; ${hint}` : ""}`,
      );
    }
    const from = this.sight.rights.topsAbove("admin.revocations", edit.id).filter((top) => top !== ROOT);
    proposal.wanted.set(keyOf(edit), {
      definition: edit.definition,
      source: proposal.source,
      ...(from.length > 0 && { from }),
    });
  }
}
