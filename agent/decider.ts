import { Facts } from "../engine/conditions/facts.js";
import { decide } from "../engine/decision/decide.js";
import { explain } from "../engine/decision/explain.js";
import type { Explanation } from "../engine/decision/explanation.js";
import { NOT_READY, type Reply } from "../engine/decision/reply.js";
import type { Request } from "../engine/decision/request.js";
import type { Situation } from "../engine/decision/situation.js";
import { InputError } from "../engine/errors.js";
import type { Memory } from "../engine/history/question.js";
import { LIMITS } from "../engine/limits.js";
import type { Policy } from "../engine/policy/policy.js";
import { HistoryAdministration } from "../platform/history/administration.js";
import type { HistoryOptions } from "../platform/history/keeper.js";
import type { Log } from "../platform/log.js";
import { Exhausted, NotHere, Unavailable } from "./errors.js";
import { FleetHistory } from "./history/fleet-history.js";
import { type Moment, Recorder } from "./history/recorder.js";
import { StateFile } from "./history/state-file.js";
import { undo } from "./history/undo.js";
import type { PolicySource } from "./policy-source.js";

export interface DeciderOptions extends HistoryOptions {
  data: string;
  /** How long the control plane has to answer about fleet history, in milliseconds. */
  fleetTimeout: number;
}

const NO_POLICY = "The agent has no policy: none has reached it yet, or it was removed from the fleet.";
const OUT_OF_TIME = new Exhausted(`the batch ran past its limit of ${LIMITS.batchSeconds} s`, "split it");

/** Gives the engine this node's policy, clock, facts and history. Every API of the agent decides through it. */
export class Decider {
  /** Aged on `performance.now()`, so that setting the clock back keeps no fact alive. */
  readonly facts = new Facts();
  readonly #state: StateFile;
  readonly #fleet: FleetHistory | undefined;
  readonly #recorder: Recorder;

  constructor(
    readonly source: PolicySource,
    private readonly node: string | undefined,
    options: DeciderOptions,
    log: Log,
  ) {
    const histories = () => source.policy?.histories;
    this.#state = new StateFile(options, { now: () => source.now(), histories, log }, () => {});
    this.#fleet = source.calls && new FleetHistory(source.calls, histories, options.fleetTimeout);
    this.#recorder = new Recorder(this.#state, this.#fleet, () => this.moment());
  }

  /** Rejects if what the node has remembered cannot be opened. */
  async start(): Promise<void> {
    if (this.#state.exists || needsState(this.source.policy)) await this.#state.open();
  }

  /** Call when the policy may have changed. */
  refresh(): void {
    if (needsState(this.source.policy)) this.#state.ensure();
  }

  stop(): void {
    this.#state.close();
  }

  /** Sets all of `values` for `life` milliseconds, or none. A null removes its fact. */
  setFacts(values: Record<string, unknown>, life: number): void {
    this.facts.set(values, performance.now(), life);
  }

  moment(): Moment {
    const { policy } = this.source;
    return policy && { policy, situation: this.#situation() };
  }

  #situation(): Situation {
    return {
      now: this.source.now(),
      linkAge: this.source.linkAge(),
      node: this.node,
      facts: this.facts.at(performance.now()),
    };
  }

  /** A promise only if the request has to wait for the disk or the control plane. */
  check(request: Request, moment = this.moment()): Reply | Promise<Reply> {
    return this.#checkAtOnce(request, moment) ?? this.#recorder.check(request);
  }

  /** Each sees those before it. One that is refused, or was not a request, has its error in its place. */
  async checkMany(requests: (Request | Error)[]): Promise<(Reply | Error)[]> {
    const guard = batchGuard();
    const moment = this.moment();
    const results: (Reply | Error)[] = [];
    for (const request of requests) {
      const result = request instanceof Error ? request : guard(() => this.#checkAtOnce(request, moment));
      if (!result) break;
      results.push(result);
    }
    if (results.length === requests.length) return results;
    // From the start again, so that all are decided at one instant. Nothing has been recorded so far.
    const sound = requests.flatMap((request) => (request instanceof Error ? [] : request));
    const replies = (await this.#recorder.checkInOrder(sound, batchGuard())).values();
    return requests.map((request) => (request instanceof Error ? request : (replies.next().value ?? OUT_OF_TIME)));
  }

  async explain(request: Request): Promise<Explanation> {
    const read = (memory?: Memory): Explanation => {
      const moment = this.moment();
      if (!moment) return { reply: NOT_READY, passes: [], why: [NO_POLICY], history: [] };
      return explain(moment.policy, request, { ...moment.situation, memory });
    };
    return needsState(this.source.policy) ? this.#recorder.consult(read) : read();
  }

  undo(receipt: string): Promise<number> {
    return undo(receipt, this.#state, this.#fleet);
  }

  async histories(): Promise<HistoryAdministration> {
    const state = this.#state;
    if (!state.keeper && !needsState(this.source.policy)) throw new InputError("the agent's policy has no history");
    await state.ensure();
    if (!state.keeper) throw new Unavailable(state.failure.why);
    return new HistoryAdministration(state.keeper, ({ id, scope }) => {
      if (this.#fleet && scope === "fleet")
        throw new NotHere(`the control plane keeps the history ${id}`, "ask it, with --profile");
    });
  }

  #checkAtOnce(request: Request, moment: Moment): Reply | undefined {
    if (!moment) return NOT_READY;
    const remembers = this.#state.keeper || needsState(moment.policy);
    return remembers ? this.#recorder.checkAtOnce(request, moment) : decide(moment.policy, request, moment.situation);
  }
}

function needsState(policy: Policy | undefined): boolean {
  return policy !== undefined && policy.histories.size > 0;
}

/** Runs the checks of one batch, while it has time left. A failure of the disk is not one request's own. */
export function batchGuard(): <T>(check: () => T) => T | Error {
  const deadline = performance.now() + LIMITS.batchSeconds * 1000;
  return (check) => {
    try {
      return performance.now() > deadline ? OUT_OF_TIME : check();
    } catch (error) {
      if (!(error instanceof InputError) || error.name === "StorageError") throw error;
      return error;
    }
  };
}
