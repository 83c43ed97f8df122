import { execFileSync } from "node:child_process";
import { join } from "node:path";
import { folder } from "./files.js";

export const TOKEN = "a-token-for-this-test";

/** The flags of an agent with TLS and a token. */
export function credentialFiles() {
  const path = folder({ token: `${TOKEN}\r\n` });
  const [cert, key] = [join(path, "cert.pem"), join(path, "key.pem")];
  const subject = ["-subj", "/CN=localhost", "-addext", "subjectAltName=DNS:localhost,IP:127.0.0.1"];
  execFileSync("openssl", ["req", "-x509", "-newkey", "rsa:2048", "-nodes", "-keyout", key, "-out", cert, ...subject], {
    stdio: "ignore",
  });
  return { "tls-cert": cert, "tls-key": key, "token-file": join(path, "token") };
}
