import { generateKeyPairSync, hash, randomBytes } from "node:crypto";

export function digestOf(content: string | Uint8Array): string {
  return hash("sha256", content, "base64url");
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
