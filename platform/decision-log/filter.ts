import type { DecisionQuery, LoggedDecision } from "../../engine/decision/logged.js";
import { REASONS } from "../../engine/decision/reply.js";
import { InputError } from "../../engine/errors.js";
import { normalize, quote } from "../../engine/text.js";
import { parseInstant } from "../../engine/time/instant.js";

const NAMES = ["subject", "action", "resource", "node", "decision", "reason", "by"] as const;

/** Which entries a query asks for. A name that ends in `*` stands for all that start like it. */
export class Filter {
  readonly #since: number;
  readonly #until: number;
  readonly #names: { key: (typeof NAMES)[number]; start: string; isWhole: boolean }[];
  /** What a line must hold to be worth parsing. */
  readonly #traces: string[];

  constructor(query: DecisionQuery) {
    checkChoice("decision", query.decision, ["allow", "deny"]);
    checkChoice("reason", query.reason, REASONS);
    this.#since = instantOf("since", query.since) ?? Number.NEGATIVE_INFINITY;
    this.#until = instantOf("until", query.until) ?? Number.POSITIVE_INFINITY;
    this.#names = NAMES.flatMap((key) => {
      const name = normalize(query[key] ?? "");
      return name === "" ? [] : { key, start: name.replace(/\*$/, ""), isWhole: !name.endsWith("*") };
    });
    this.#traces = this.#names.flatMap(({ key, start }) => (key === "node" ? [] : JSON.stringify(start).slice(0, -1)));
  }

  mayMatchNode(node: string): boolean {
    return this.#names.every((name) => name.key !== "node" || fits(name, node));
  }

  mayMatchLine(line: string): boolean {
    return this.#traces.every((trace) => line.includes(trace));
  }

  /** From `since` on, and before `until`. */
  overlaps(earliest: number, latest: number): boolean {
    return latest >= this.#since && earliest < this.#until;
  }

  matches(entry: LoggedDecision): boolean {
    const time = Date.parse(entry.time);
    return (
      this.overlaps(time, time) &&
      this.#names.every((name) => [entry[name.key]].flat().some((text) => fits(name, text)))
    );
  }
}

function fits({ start, isWhole }: { start: string; isWhole: boolean }, text: string): boolean {
  return isWhole ? text === start : text.startsWith(start);
}

function checkChoice(what: string, given: string | undefined, choices: readonly string[]): void {
  if (given && !choices.includes(given))
    throw new InputError(`${quote(given)} is not a ${what}`, `write one of ${choices.join(", ")}`);
}

function instantOf(what: string, text: string | undefined): number | undefined {
  const ms = text ? parseInstant(text) : undefined;
  if (text && ms === undefined)
    throw new InputError(`${what} ${quote(text)} is not an instant`, "write it as in 2027-01-04T09:00:00Z");
  return ms;
}
