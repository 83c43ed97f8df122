import { InputError } from "../../engine/errors.js";
import { plan } from "../../engine/policy/plan.js";
import { Policy } from "../../engine/policy/policy.js";
import { describeProblem } from "../../engine/policy/problem.js";
import type { Revocation } from "../../proto/fleet.js";
import { isSameMark, type Mark, type Update } from "../../proto/update.js";
import { Clock } from "./clock.js";
import { enforce, keyOfRevocation, resolved } from "./early-revocations.js";
import type { ReplicaFile, ReplicaState } from "./replica-file.js";

/** A delta that does not fit the policy held. Only a snapshot can follow. */
export class GapError extends InputError {}

// Flash wears out, and a stale save only makes the policy look older after a crash.
const SAVE_CLOCK_EVERY = 10_000;

/** The policy that a fleet's agent decides by. An update is on disk, whole, before any of it is in force. */
export class Replica {
  policy: Policy | undefined;
  readonly clock: Clock;
  #state: ReplicaState;
  /** The state on disk. It lacks early revocations while the disk is failing. */
  #saved: ReplicaState;
  #confirmationSavedAt = Number.NEGATIVE_INFINITY;

  constructor(
    private readonly file: ReplicaFile,
    authority: string,
    hasRtc: boolean,
  ) {
    this.#state = this.#saved = file.read("state") ?? { authority, slice: "", early: [] };
    if (this.#state.authority !== authority) {
      throw new InputError(`${file.path} is from another control plane`, "move it away, or use another --data folder");
    }
    this.clock = new Clock(file.read("clock"), hasRtc);
    if (this.#state.mark) this.#putInForce(Policy.from(file.items(), { replay: true }));
  }

  /** What it may acknowledge. */
  get saved(): Readonly<ReplicaState> {
    return this.#saved;
  }

  /**
   * Ignores a repeat, and never steps back unless this is a `resync`, which keeps only the early revocations given.
   * If it throws, nothing changed.
   */
  apply(update: Update, resync?: { keeping: Revocation[] }): void {
    const { from, to, slice, edits } = update;
    if (!resync && this.#isRepeat(update)) return;
    if (from && (!isSameMark(from, this.#state.mark) || slice !== this.#state.slice)) {
      throw new GapError(
        `the update starts from version ${from.version}, and the agent is at ${this.#state.mark?.version ?? 0}`,
      );
    }
    const policy = (from && this.policy) || new Policy();
    const draft = plan(policy, edits, { replay: true });
    const [problem] = draft.problems;
    if (problem)
      throw new (from ? GapError : InputError)(
        `version ${to.version} is not valid on this agent: ${describeProblem(problem)}`,
      );
    const early = (resync?.keeping ?? this.#state.early).filter(({ version }) => version > to.version);
    const revoked = !resync && (this.#state.revoked?.version ?? 0) > to.version ? this.#state.revoked : undefined;
    const state = { ...this.#state, mark: to, slice, early, revoked };
    this.file.update(edits, state, { replacesAll: !from });
    this.#state = this.#saved = state;
    policy.commit(draft);
    this.#putInForce(policy);
  }

  #isRepeat({ from, to, slice }: Update): boolean {
    const { mark } = this.#state;
    if (!mark || to.version > mark.version) return false;
    if (from || isSameMark(to, mark)) return from !== undefined || slice === this.#state.slice;
    const which = to.version < mark.version ? "older than" : "another version than";
    throw new InputError(
      `its version ${to.version} is ${which} the agent's ${mark.version}, and an agent never steps back on its own`,
    );
  }

  /** In force at once. Call `saveRevocations` before acknowledging them. */
  revoke(revocations: Revocation[], through: Mark | undefined): void {
    const early = [
      ...new Map([...this.#state.early, ...revocations].map((entry) => [keyOfRevocation(entry), entry])).values(),
    ];
    this.#state = { ...this.#state, early, revoked: through ?? this.#state.revoked };
    if (this.policy) enforce(early, this.policy);
  }

  saveRevocations(): void {
    if (this.#saved === this.#state) return;
    this.file.write("state", this.#state);
    this.#saved = this.#state;
  }

  /** Every revocation that it enforces. */
  revocations(): Revocation[] {
    const { policy } = this;
    if (!policy) return this.#state.early;
    const stored = [...policy.catalog.table("revocations")].map(([id, { until = "" }]) => ({ id, until, version: 0 }));
    return [...stored, ...resolved(this.#state.early, policy)];
  }

  /** A correction is saved at once, so that a restart does not trust a clock that was found wrong. */
  setTime(time: number, askedAt: number): void {
    if (this.clock.setTime(time, askedAt)) this.saveClock();
  }

  /** The policy was current at this tick of the clock. */
  confirm(askedAt: number): void {
    this.clock.confirm(askedAt);
    if (performance.now() - this.#confirmationSavedAt < SAVE_CLOCK_EVERY) return;
    this.#confirmationSavedAt = performance.now();
    this.saveClock();
  }

  saveClock(): void {
    this.file.write("clock", this.clock.toSaved());
  }

  #putInForce(policy: Policy): void {
    policy.version = this.#state.mark?.version ?? 0;
    enforce(this.#state.early, policy);
    this.policy = policy;
  }
}
