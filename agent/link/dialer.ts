import { setTimeout } from "node:timers/promises";
import { messageOf } from "../../engine/errors.js";
import { dialControlPlane } from "../../proto/control-plane-channel.js";
import { EnrolmentRefused, enrol } from "./enrol.js";
import { type Identity, saveIdentity } from "./identity.js";
import { Session, type SessionContext } from "./session.js";

const FIRST_DELAY = 100;
const LONGEST_DELAY = 10_000;

/** Random within a span that doubles, so that a fleet does not come back all at once. */
export function backoff(failures: number, random = Math.random()): number {
  return Math.min(LONGEST_DELAY, FIRST_DELAY * 2 ** failures) * (0.5 + random / 2);
}

/** Enrols if need be, and keeps a link up for as long as the agent runs. */
export class Dialer {
  readonly #stopped = new AbortController();
  #session: Session | undefined;

  /** `address` replaces the one that the token gave. */
  constructor(
    public identity: Identity,
    private readonly data: string,
    private readonly address: string | undefined,
    private readonly context: SessionContext,
  ) {}

  /** Rejects only when the token is refused and there is nothing else to go by. */
  async run(): Promise<void> {
    const { signal } = this.#stopped;
    let [failures, lastWhy] = [0, ""];
    while (!signal.aborted && (this.identity.pending || this.identity.credentials)) {
      const why = await this.#connect();
      const pulses = this.#session?.pulses ?? 0;
      if (pulses > 0) lastWhy = "";
      // A link that dies as soon as it is up, as when two machines share an identity, must back off too.
      if (pulses > 1) failures = 0;
      this.#session = undefined;
      if (signal.aborted) return;
      // A node may be cut off for months, and one line says it.
      if (why !== lastWhy) this.context.log.warn({ why }, "link down");
      lastWhy = why;
      this.context.onSettled();
      await setTimeout(backoff(failures++), undefined, { signal }).catch(() => {});
    }
  }

  /** Starts over, so that the control plane looks afresh at what the agent has. */
  redial(why: string): void {
    this.#session?.end(why);
  }

  stop(): void {
    this.#stopped.abort();
    this.redial("the agent is stopping");
  }

  async #connect(): Promise<string> {
    const failure = await this.#enrol();
    const { address, ca, credentials } = this.identity;
    if (!credentials || this.#stopped.signal.aborted) return failure ?? "";
    const client = dialControlPlane(this.address ?? address, ca, credentials);
    this.#session = new Session(client, this.context);
    return this.#session.ended.finally(() => client.close());
  }

  /** Says why, if it failed. */
  async #enrol(): Promise<string | undefined> {
    const { pending, ...identity } = this.identity;
    if (!pending) return undefined;
    const { address, secret, key } = pending;
    try {
      const certificate = await enrol(this.address ?? address, identity.ca, secret, key, this.#stopped.signal);
      const enrolled = { ...identity, address, credentials: { key, certificate } };
      saveIdentity(this.data, enrolled);
      this.identity = enrolled;
      this.context.log.info({ node: identity.node }, "enrolled");
      return undefined;
    } catch (error) {
      if (!(error instanceof EnrolmentRefused)) return messageOf(error);
      if (!identity.credentials && !this.context.replica.policy) throw error;
      this.context.log.error({ error: messageOf(error) }, "token refused; going on without it");
      this.identity = identity;
      return messageOf(error);
    }
  }
}
