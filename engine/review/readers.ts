import { ensure, removeFrom } from "../collections.js";
import type { Mention } from "../conditions/cel/compiler.js";
import type { Expression } from "../conditions/expression.js";
import { type Edit, type Item, itemOf, keyOf } from "../policy/change.js";
import { expressionsOf } from "../policy/references.js";

/** Something that an expression can read. */
export interface Topic {
  kind: Mention["kind"];
  name: string;
}

/** Whether a mention may be of this topic. `entity(id)` alone reads nothing that an edge could change. */
export function isAbout({ kind, name, via }: Mention, topic: Topic): boolean {
  return kind === topic.kind && (name ?? topic.name) === topic.name && via !== "entity";
}

/** The items that read what the catalog keeps no track of: attributes of ancestors, and names that are computed. */
export class Readers {
  readonly #byTopic = new Map<string, Set<string>>();
  readonly #topics = new Map<string, string[]>();

  set(edit: Edit, compiled: (source: string) => Expression | undefined): void {
    const key = keyOf(edit);
    for (const topic of this.#topics.get(key) ?? []) removeFrom(this.#byTopic, topic, key);
    const topics = expressionsOf(edit)
      .flatMap(({ source }) => compiled(source)?.mentions ?? [])
      .flatMap(({ kind, name }) => (name === undefined ? kind : kind === "attribute" ? `${kind}/${name}` : []));
    for (const topic of topics) ensure(this.#byTopic, topic, () => new Set()).add(key);
    if (topics.length > 0) this.#topics.set(key, topics);
    else this.#topics.delete(key);
  }

  of({ kind, name }: Topic): Item[] {
    return [kind, `${kind}/${name}`].flatMap((topic) => [...(this.#byTopic.get(topic) ?? [])].map(itemOf));
  }
}
