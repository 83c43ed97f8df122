export type PassKind = "code" | "session";

/** What a secret of the console stands for. */
export interface Pass {
  kind: PassKind;
  /** The digest of its operator's token. */
  operator: string;
  expires: number;
}

/** Passes by the digests of their secrets. They are in no backup. */
export interface PassBook {
  /** Drops those that have expired, and the operator's oldest of this kind until `most` are left. */
  add(digest: string, pass: Pass, most: number): Promise<void>;
  get(kind: PassKind, digest: string): Promise<Pass | undefined>;
  /** Drops it. Of callers that race, only one is given it. */
  take(kind: PassKind, digest: string): Promise<Pass | undefined>;
  dropAllOf(operator: string): Promise<void>;
}

/** Passes that end with the process. */
export class MemoryPasses implements PassBook {
  readonly #byDigest = new Map<string, Pass>();

  async add(digest: string, pass: Pass, most: number): Promise<void> {
    this.#drop(({ expires }) => expires <= Date.now());
    this.#byDigest.set(digest, pass);
    const own = [...this.#byDigest].filter(
      ([, { kind, operator }]) => kind === pass.kind && operator === pass.operator,
    );
    for (const [oldest] of own.slice(0, -most)) this.#byDigest.delete(oldest);
  }

  async get(kind: PassKind, digest: string): Promise<Pass | undefined> {
    const pass = this.#byDigest.get(digest);
    return pass?.kind === kind ? pass : undefined;
  }

  async take(kind: PassKind, digest: string): Promise<Pass | undefined> {
    const pass = this.#byDigest.get(digest);
    return pass?.kind === kind && this.#byDigest.delete(digest) ? pass : undefined;
  }

  async dropAllOf(operator: string): Promise<void> {
    this.#drop((pass) => pass.operator === operator);
  }

  #drop(goes: (pass: Pass) => boolean): void {
    for (const [digest, pass] of this.#byDigest) if (goes(pass)) this.#byDigest.delete(digest);
  }
}
