import { Unknown } from "../../engine/conditions/cel/values.js";
import { canonical } from "../../engine/data.js";
import type { Reply } from "../../engine/decision/reply.js";
import { type Answer, formOf, type Memory, placeOf, type Question } from "../../engine/history/question.js";
import { LIMITS } from "../../engine/limits.js";
import { type Reads, TOPICS } from "../../engine/reads/reads.js";
import { Alarm } from "../../platform/alarm.js";
import type { FleetHistory } from "../history/fleet-history.js";
import type { StateFile } from "../history/state-file.js";

const ASK_EVERY = 1000;
const PENDING = new Unknown("it has yet to be read");

/** What watches are told. */
interface Readers {
  touch(topic: string): void;
  isRead(topic: string): boolean;
}

/** History for watches, which never wait: the node's as it is, and the fleet's as of the last second. */
export class WatchedHistory {
  readonly #asked = new Map<string, { question: Question; answer: Answer | Unknown }>();
  readonly #alarm = new Alarm(() => this.#ask());
  #isAsking = false;
  #askedAllAt = 0;

  constructor(
    private readonly state: StateFile,
    private readonly fleet: FleetHistory | undefined,
    private readonly readers: () => Readers,
  ) {}

  /** For one decision. `isPending` says that it lacked an answer which is on its way. */
  memory(reads: Reads): Memory & { isPending: boolean } {
    const memory = {
      isPending: false,
      refusal: () => undefined,
      answer: (question: Question, now: number) => {
        const isAway = this.fleet && question.history.scope === "fleet";
        const answer = isAway ? this.#ofFleet(question) : this.#ofNode(question, now, reads);
        memory.isPending ||= answer === PENDING;
        return answer;
      },
    };
    return memory;
  }

  stop(): void {
    this.#alarm.stop();
  }

  #ofNode(question: Question, now: number, reads: Reads): Answer | Unknown {
    const { state } = this;
    if (state.keeper) return state.keeper.answer(question, now);
    // So that it is tried again.
    reads.note(TOPICS.tick);
    return state.ensure() && !state.hasFailed ? PENDING : state.failure;
  }

  #ofFleet(question: Question): Answer | Unknown {
    const known = this.#asked.get(formOf(question));
    if (known) return known.answer;
    const answer = this.fleet?.trouble ?? PENDING;
    this.#asked.set(formOf(question), { question, answer });
    this.#alarm.within(0);
    return answer;
  }

  async #ask(): Promise<void> {
    const { fleet } = this;
    if (this.#isAsking || !fleet) return;
    this.#isAsking = true;
    const readers = this.readers();
    for (const [form, { question }] of this.#asked) if (!readers.isRead(placeOf(question))) this.#asked.delete(form);
    const isAllDue = performance.now() - this.#askedAllAt >= ASK_EVERY;
    if (isAllDue) this.#askedAllAt = performance.now();
    const due = [...this.#asked.values()].filter(({ answer }) => isAllDue || answer === PENDING);
    let failure: Unknown | undefined;
    for (let start = 0; start < due.length; start += LIMITS.fleetReads) {
      const some = due.slice(start, start + LIMITS.fleetReads);
      const memory: Memory | Unknown = failure ?? (await fleet.read(some.map(({ question }) => question)));
      if (memory instanceof Unknown) failure = memory;
      for (const known of some) {
        const answer = memory instanceof Unknown ? memory : memory.answer(known.question, 0);
        if (canonical(answer) !== canonical(known.answer)) readers.touch(placeOf(known.question));
        known.answer = answer;
      }
    }
    this.#isAsking = false;
    const isAnyPending = [...this.#asked.values()].some(({ answer }) => answer === PENDING);
    if (this.#asked.size > 0) this.#alarm.within(isAnyPending ? 0 : this.#askedAllAt + ASK_EVERY - performance.now());
  }
}

/** False for a deny that stands whatever the answers on their way turn out to be. */
export function mayChangeOnAnswer({ decision, reason, by, unknown }: Reply): boolean {
  if (decision === "allow") return true;
  const waiting = unknown.filter(({ why }) => why.includes(PENDING.why)).map((doubt) => doubt.in);
  return reason === "guard" ? by.every((guard) => waiting.includes(guard)) : reason !== "revoked" && waiting.length > 0;
}
