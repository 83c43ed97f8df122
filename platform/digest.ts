import { createHash, generateKeyPairSync, randomBytes } from "node:crypto";

export function digestOf(content: string | Uint8Array): string {
  return createHash("sha256").update(content).digest("base64url");
}

export function randomSecret(): string {
  return randomBytes(32).toString("base64url");
}

/** EC P-256, as PEM. */
export function newPrivateKey(): string {
  return generateKeyPairSync("ec", { namedCurve: "P-256" })
    .privateKey.export({ type: "pkcs8", format: "pem" })
    .toString();
}

/** Unique across a fleet, and safe to type. */
export function newGrantId(): string {
  return randomBytes(10).toString("hex");
}
