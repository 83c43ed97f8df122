import type { Unknown } from "../conditions/cel/values.js";
import { type Answer, formOf, type Memory, type Question, type Write } from "./question.js";

/** A memory that notes what was asked of it, and what it said. */
export class Noting implements Memory {
  readonly read = new Map<string, { question: Question; answer: Answer | Unknown }>();

  constructor(private readonly memory: Memory) {}

  answer(question: Question, now: number): Answer | Unknown {
    const answer = this.memory.answer(question, now);
    this.read.set(formOf(question), { question, answer });
    return answer;
  }

  refusal(write: Write): Unknown | undefined {
    return this.memory.refusal(write);
  }
}

/** Sends each history to the memory of its scope. */
export function byScope(memories: { node: Memory; fleet: Memory }): Memory {
  return {
    answer: (question, now) => memories[question.history.scope].answer(question, now),
    refusal: (write) => memories[write.history.scope].refusal(write),
  };
}

/** A history that cannot be written reads as unknown too, so that failed tries never go uncounted. */
export function unavailable(why: Unknown): Memory {
  return { answer: () => why, refusal: () => why };
}
