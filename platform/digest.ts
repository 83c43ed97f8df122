import { createHash, randomBytes } from "node:crypto";

export function digestOf(content: string | Uint8Array): string {
  return createHash("sha256").update(content).digest("base64url");
}

export function randomSecret(): string {
  return randomBytes(32).toString("base64url");
}
