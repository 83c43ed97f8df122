import { hash } from "node:crypto";
import { Expression } from "../conditions/expression.js";
import type { Definitions } from "../policy/change.js";
import { matchesAny } from "../rules/actions.js";
import { byId } from "../text.js";
import { parseLife } from "../time/duration.js";

export type HistoryDefinition = Definitions["history"];

/** A declared history, compiled. */
export interface History {
  readonly id: string;
  /** Names its entries where they are stored. */
  readonly series: string;
  readonly actions: readonly string[];
  readonly release: readonly string[];
  readonly outcome: "allow" | "deny" | "any";
  readonly when: Expression | undefined;
  readonly key: Expression;
  readonly value: Expression | undefined;
  readonly amount: Expression | undefined;
  /** In milliseconds; infinite for `forever`. */
  readonly keep: number;
  readonly scope: "node" | "fleet";
}

const QUOTED_OR_SPACE = /("(?:\\.|[^"\\])*"|'(?:\\.|[^'\\])*')|\s+/g;
const NONE: readonly History[] = [];

/** Entries mean something only under the `key`, `value` and `scope` that made them. Spacing makes no difference. */
export function seriesOf(id: string, { key, value = "", scope = "node" }: HistoryDefinition): string {
  const form = [id, scope, ...[key, value].map((source) => source.replace(QUOTED_OR_SPACE, "$1"))];
  return hash("sha256", JSON.stringify(form), "base64url").slice(0, 10);
}

/** A policy's histories, by name and by the actions that write to them. */
export class Histories {
  readonly #byId = new Map<string, History>();
  #sorted: History[] | undefined;

  get size(): number {
    return this.#byId.size;
  }

  get(id: string): History | undefined {
    return this.#byId.get(id);
  }

  all(): readonly History[] {
    this.#sorted ??= [...this.#byId.values()].sort(byId);
    return this.#sorted;
  }

  /** Those that this action may add to or release from. */
  writtenBy(action: string): readonly History[] {
    if (this.#byId.size === 0) return NONE;
    return this.all().filter(({ actions, release }) => matchesAny(actions, action) || matchesAny(release, action));
  }

  set(
    id: string,
    definition: HistoryDefinition | undefined,
    compiled: (source: string | undefined) => Expression | undefined,
  ): void {
    this.#sorted = undefined;
    this.#byId.delete(id);
    if (!definition) return;
    this.#byId.set(id, {
      id,
      series: seriesOf(id, definition),
      actions: definition.actions,
      release: definition.release ?? [],
      outcome: definition.outcome ?? "allow",
      when: compiled(definition.when),
      key: compiled(definition.key) ?? new Expression(definition.key),
      value: compiled(definition.value),
      amount: compiled(definition.amount),
      keep: parseLife(definition.keep) ?? 0,
      scope: definition.scope ?? "node",
    });
  }
}
