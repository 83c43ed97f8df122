import { digestOf, randomSecret } from "../../platform/digest.js";
import type { Log } from "../../platform/log.js";
import { Refusal } from "../errors.js";
import type { Caller, Gate } from "./gate.js";

const CODE_LIFE = 5 * 60_000;
const SESSION_LIFE = 12 * 3_600_000;
/** Of codes, and of sessions. One more ends that operator's oldest, and nobody else's. */
const MOST_AN_OPERATOR = 10;

interface Pass {
  /** The digest of its operator's token. */
  key: string;
  expires: number;
  unwatch(): void;
}

/** Secrets that stand for an operator until they expire, or the operator's own token stops counting. */
class Passes {
  readonly #byDigest = new Map<string, Pass>();

  constructor(
    private readonly gate: Gate,
    private readonly life: number,
  ) {}

  issue(key: string): { secret: string; expires: number } {
    for (const [digest, { expires }] of this.#byDigest) if (expires <= Date.now()) this.#drop(digest);
    const own = [...this.#byDigest].filter(([, pass]) => pass.key === key);
    for (const [digest] of own.slice(0, 1 - MOST_AN_OPERATOR)) this.#drop(digest);
    const [secret, expires] = [randomSecret(), Date.now() + this.life];
    const digest = digestOf(secret);
    // Dropped at once, so that restoring the operator does not bring it back.
    this.#byDigest.set(digest, { key, expires, unwatch: this.gate.watch(key, () => this.#drop(digest)) });
    return { secret, expires };
  }

  keyOf(secret: string): string | undefined {
    const pass = this.#byDigest.get(digestOf(secret));
    return pass && Date.now() < pass.expires ? pass.key : undefined;
  }

  end(secret: string): void {
    this.#drop(digestOf(secret));
  }

  #drop(digest: string): void {
    this.#byDigest.get(digest)?.unwatch();
    this.#byDigest.delete(digest);
  }
}

/** Who is signed in to the console. A session can only read, and the operator's own token never meets a browser. */
export class Sessions {
  /** Where a browser finds the console. Undefined while none can. */
  origin: string | undefined;
  readonly #codes: Passes;
  readonly #sessions: Passes;

  constructor(
    private readonly gate: Gate,
    private readonly log: Log,
  ) {
    this.#codes = new Passes(gate, CODE_LIFE);
    this.#sessions = new Passes(gate, SESSION_LIFE);
  }

  invite(key: string): { url: string; code: string; expires: number } {
    if (this.origin === undefined)
      throw new Refusal(
        "FAILED_PRECONDITION",
        "this control plane serves no console",
        "start it with --http on loopback, or with --http and --console-url",
      );
    const { secret: code, expires } = this.#codes.issue(key);
    // A browser sends no fragment, so the code reaches no proxy's log.
    return { url: `${this.origin}/console/#/sign-in?code=${code}`, code, expires };
  }

  /** Trades a code for the secret of a session. */
  async signIn(code: string): Promise<string> {
    const key = this.#codes.keyOf(code);
    this.#codes.end(code);
    if (key === undefined) throw new Refusal("UNAUTHENTICATED", "That link was used already, has expired or is wrong.");
    const { operator } = await this.gate.admit(key);
    this.log.info({ operator: operator.name }, "signed in to the console");
    return this.#sessions.issue(key).secret;
  }

  async admit(secret: string): Promise<Caller> {
    const key = this.#sessions.keyOf(secret);
    const caller =
      key &&
      (await this.gate.admit(key).catch((error) => (error instanceof Refusal ? undefined : Promise.reject(error))));
    if (caller) return caller;
    this.signOut(secret);
    throw new Refusal("UNAUTHENTICATED", "Your session has ended.");
  }

  signOut(secret: string): void {
    this.#sessions.end(secret);
  }
}
