import { canonical } from "../../engine/data.js";
import { denial, NOT_READY, type Reply } from "../../engine/decision/reply.js";
import type { Request } from "../../engine/decision/request.js";
import { decideWatched } from "../../engine/decision/watched.js";
import { InputError, messageOf } from "../../engine/errors.js";
import { ROOT } from "../../engine/ids.js";
import { LIMITS } from "../../engine/limits.js";
import type { Touch } from "../../engine/policy/policy.js";
import { Dependents } from "../../engine/reads/dependents.js";
import { Reads, TOPICS } from "../../engine/reads/reads.js";
import { matchesAny } from "../../engine/rules/actions.js";
import type { Rule, Scope } from "../../engine/rules/rule.js";
import type { Log } from "../../platform/log.js";
import { Exhausted } from "../errors.js";
import type { Moment } from "../history/recorder.js";
import { mayChangeOnAnswer, type WatchedHistory } from "./watched-history.js";

interface Watch {
  request: Request;
  send(reply: Reply): void;
  /** The last that was sent, without its version. */
  sent: string;
  isAllowed: boolean;
  /** While it waits for history: when it stops waiting, on the monotonic clock. */
  waitsUntil?: number | undefined;
}

// In milliseconds. Checks go between the slices of a change that touches many watches.
const SLICE = 5;
const TICK = 1000;
// How long an allow stands while its new decision waits for history.
const LONGEST_WAIT = 1000;

/** The decisions that are kept open. Each is decided again only when something that it read has changed. */
export class Watches {
  readonly #dependents = new Dependents<Watch>();
  #isQueued = false;

  constructor(
    private readonly moment: () => Moment,
    private readonly history: WatchedHistory,
    /** Is told when `nextDue` may have moved. */
    private readonly onSettled: () => void,
    private readonly log: Log,
  ) {}

  get size(): number {
    return this.#dependents.size;
  }

  get nextDue(): number {
    return this.#dependents.nextDue;
  }

  isRead(topic: string): boolean {
    return this.#dependents.of(topic).size > 0;
  }

  /** Sends the decision and each change of it, until the function returned is called. Throws if it cannot be watched. */
  open(request: Request, send: (reply: Reply) => void): () => void {
    if (this.size >= LIMITS.watches) throw new Exhausted(`an agent keeps at most ${LIMITS.watches} watches open`);
    const watch = { request, send, sent: "", isAllowed: false };
    this.#decide(watch, this.#observe(), true);
    this.wake();
    return () => this.#dependents.delete(watch);
  }

  touch(topic: string): void {
    this.#dependents.touch(topic);
    if (this.#dependents.stale.size > 0) this.wake();
  }

  /** Call with each change to the policy. */
  touchPolicy({ topics, rules, isWide }: Touch): void {
    const dependents = this.#dependents;
    if (isWide) dependents.touchAll();
    for (const topic of topics) dependents.touch(topic);
    for (const rule of rules) if (dependents.stale.size < dependents.size) this.#touchRule(rule);
    this.wake();
  }

  /** Soon looks at the clock and the facts, and decides again what is stale. */
  wake(): void {
    if (this.#isQueued || this.size === 0) return;
    this.#isQueued = true;
    setImmediate(() => {
      this.#isQueued = false;
      this.#settle();
    });
  }

  #touchRule({ subject, resource, actions }: Rule): void {
    const dependents = this.#dependents;
    // Anyone may be under what has a dynamic group below it.
    const within = ({ members }: Scope) =>
      members.map((member) => dependents.of(member.dynamicBelow ? ROOT : member.id));
    const count = (sets: ReadonlySet<Watch>[]) => sets.reduce((sum, set) => sum + set.size, 0);
    const [subjects, resources] = [within(subject), within(resource)];
    const [fewer, others] = count(subjects) <= count(resources) ? [subjects, resources] : [resources, subjects];
    for (const watch of fewer.flatMap((set) => [...set])) {
      if (matchesAny(actions, watch.request.action.name) && others.some((set) => set.has(watch)))
        dependents.stale.add(watch);
    }
  }

  #observe(): Moment {
    const moment = this.moment();
    if (moment) this.#dependents.observe(moment.situation);
    if (moment?.situation.now !== undefined) this.#dependents.reach(moment.situation.now);
    return moment;
  }

  #settle(): void {
    const { stale } = this.#dependents;
    const moment = this.#observe();
    const deadline = performance.now() + SLICE;
    for (const watch of stale) {
      stale.delete(watch);
      this.#decide(watch, moment, false);
      if (performance.now() > deadline) break;
    }
    if (stale.size > 0) this.wake();
    else this.onSettled();
  }

  #decide(watch: Watch, moment: Moment, isNew: boolean): void {
    const now = moment?.situation.now;
    const reads = new Reads(now);
    const memory = this.history.memory(reads);
    let reply = NOT_READY;
    try {
      if (moment) reply = decideWatched(moment.policy, watch.request, { ...moment.situation, reads, memory });
    } catch (error) {
      if (isNew) throw error;
      if (!(error instanceof InputError)) this.log.error({ err: error }, "a watch failed");
      const why = error instanceof InputError ? messageOf(error) : "the agent failed; see its log";
      reply = denial(moment?.policy.version ?? 0, "error", [], [{ in: "watch", why }]);
    }
    if (now !== undefined && reads.topics.has(TOPICS.tick)) reads.changesAt((Math.floor(now / TICK) + 1) * TICK);
    // A deny for want of an answer that is on its way would close a session for nothing.
    const isEarly = memory.isPending && mayChangeOnAnswer(reply);
    watch.waitsUntil = isEarly && watch.isAllowed ? (watch.waitsUntil ?? performance.now() + LONGEST_WAIT) : undefined;
    const wait = (watch.waitsUntil ?? Number.POSITIVE_INFINITY) - performance.now();
    if (now !== undefined) reads.changesAt(Math.ceil(now + wait));
    this.#dependents.set(watch, reads);
    if (isEarly && wait > 0) return;
    watch.isAllowed = reply.decision === "allow";
    const form = canonical({ ...reply, version: 0 });
    if (form === watch.sent) return;
    watch.sent = form;
    watch.send(reply);
  }
}
