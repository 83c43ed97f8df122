import { ensure } from "../../engine/collections.js";
import { fromMillionths, toMillionths } from "../../engine/history/amounts.js";
import { type Answer, formOf, type Memory, placeOf, type Question, type Write } from "../../engine/history/question.js";

/**
 * What the control plane is likely to say: what it said last, moved on by the checks ahead in the same call. It
 * tests every guess before it writes, so a wrong one costs a round trip and nothing else.
 */
export class Guesses implements Memory {
  readonly #ahead = new Map<string, Write[]>();

  constructor(private readonly known: { get(form: string): { answer: Answer } | undefined }) {}

  answer(question: Question): Answer {
    const { ask, value } = question;
    const ahead = this.#ahead.get(placeOf(question)) ?? [];
    if (ask === "first" || ask === "last") return this.known.get(formOf(question))?.answer ?? null;
    const known = Number(this.known.get(formOf(question))?.answer ?? 0);
    if (ahead.length === 0) return known;
    if (ask === "sum")
      return fromMillionths(ahead.reduce((sum, { amount }) => sum + toMillionths(amount), toMillionths(known)));
    if (ask === "count") return known + ahead.length;
    if (ask === "countOf") return known + ahead.filter((write) => write.value === value).length;
    const isNew = (each: string | undefined) =>
      !this.known.get(formOf({ ...question, ask: "countOf", value: each }))?.answer;
    return known + [...new Set(ahead.map((write) => write.value))].filter(isNew).length;
  }

  /** Whether a check ahead changes the answer in a way that only the control plane can tell. */
  isBlindTo(question: Question): boolean {
    const ahead = this.#ahead.get(placeOf(question));
    if (!ahead) return false;
    const isNewEnd = question.ask === "last" || (question.ask === "first" && this.answer(question) === null);
    return isNewEnd || ahead.some(({ kind }) => kind === "release");
  }

  refusal(): undefined {
    return undefined;
  }

  assume(writes: readonly Write[]): void {
    for (const write of writes) ensure(this.#ahead, placeOf(write), () => []).push(write);
  }
}
