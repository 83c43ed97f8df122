import { spawn } from "node:child_process";
import { once } from "node:events";
import { chmodSync } from "node:fs";
import { createServer } from "node:net";
import { delimiter, dirname, join } from "node:path";
import { onTestFinished } from "vitest";
import { folder } from "./files.js";
import { ROOT } from "./processes.js";

/** Runs a bash script in which `rhabac` is the built command. All that it starts ends with the test. */
export function shell(script, { cwd = folder(), env = {} } = {}) {
  const bin = folder({ rhabac: `#!/bin/sh\nexec node "${ROOT}dist/cli/main.js" "$@"\n` });
  chmodSync(join(bin, "rhabac"), 0o755);
  const PATH = [bin, dirname(process.execPath), process.env.PATH].join(delimiter);
  const child = spawn("bash", ["-c", `exec 2>&1\n${script}`], {
    cwd,
    env: { PATH, HOME: cwd, ...env },
    stdio: ["ignore", "pipe", "ignore"],
    detached: true,
  });
  let output = "";
  child.stdout.setEncoding("utf8").on("data", (text) => (output += text));
  const exited = once(child, "close").then(([status]) => ({ status, output }));
  onTestFinished(async () => {
    if (!child.stdout.closed) process.kill(-child.pid, "SIGKILL");
    await exited;
  });
  return { child, exited };
}

/** The text with each of rhabac's usual ports, 74xx, moved to a free one. */
export async function onFreePorts(text) {
  const PORT = /(?<=:)74\d\d\b/g;
  const servers = new Map(text.match(PORT).map((port) => [port, createServer()]));
  for (const server of servers.values()) await once(server.listen(0, "127.0.0.1"), "listening");
  const moved = text.replace(PORT, (port) => servers.get(port).address().port);
  for (const server of servers.values()) await once(server.close(), "close");
  return moved;
}
