import { createCipheriv, createDecipheriv, randomBytes, scryptSync } from "node:crypto";
import { InputError } from "../../../engine/errors.js";

/** Each part is base64url. */
export type Locked = Record<"salt" | "nonce" | "tag" | "text", string>;

const CIPHER = "aes-256-gcm";

/** Encrypts what must not be readable from the database or its dumps. `label` ties a value to its place. */
export class Vault {
  constructor(private readonly secret: string) {}

  lock(value: unknown, label: string): Locked {
    const [salt, nonce] = [randomBytes(16), randomBytes(12)];
    const cipher = createCipheriv(CIPHER, this.#keyOf(salt), nonce).setAAD(Buffer.from(label));
    const text = Buffer.concat([cipher.update(JSON.stringify(value)), cipher.final()]);
    const encode = (bytes: Buffer) => bytes.toString("base64url");
    return { salt: encode(salt), nonce: encode(nonce), tag: encode(cipher.getAuthTag()), text: encode(text) };
  }

  unlock<T>(locked: Locked, label: string): T {
    const part = (name: keyof Locked) => Buffer.from(locked[name], "base64url");
    try {
      const cipher = createDecipheriv(CIPHER, this.#keyOf(part("salt")), part("nonce"), { authTagLength: 16 });
      cipher.setAAD(Buffer.from(label)).setAuthTag(part("tag"));
      return JSON.parse(Buffer.concat([cipher.update(part("text")), cipher.final()]).toString()) as T;
    } catch {
      throw new InputError(
        "the secret does not open the keys in the database",
        "give every replica the --secret-file that the database was first used with",
      );
    }
  }

  /** Slow on purpose, in case the secret is one that a person chose. */
  #keyOf(salt: Buffer): Buffer {
    return scryptSync(this.secret, salt, 32);
  }
}
