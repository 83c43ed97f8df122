import { execFileSync, spawn } from "node:child_process";
import { once } from "node:events";
import { mkdtempSync, readFileSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { createInterface } from "node:readline";
import { fileURLToPath } from "node:url";

export const RHABAC = "../dist/cli/main.js";

/** Runs `use` with a scratch folder and ways to start our servers and other programs. All are gone afterwards. */
export async function withServers(use) {
  const folder = mkdtempSync(join(tmpdir(), "rhabac-bench-"));
  const children = [];
  const run = (program, args, options) => {
    const child = spawn(program, args, options);
    children.push([child, once(child, "exit")]);
    return child;
  };
  const start = (script, ...args) => {
    const child = run(process.execPath, [fileURLToPath(new URL(script, import.meta.url)), ...args], {
      stdio: ["ignore", "pipe", "inherit"],
    });
    return new Promise((resolve, reject) => {
      child.on("exit", () => reject(new Error(`${script} ${args[0]} exited`)));
      createInterface({ input: child.stdout }).on(
        "line",
        (line) => JSON.parse(line).msg === "ready" && resolve({ ...JSON.parse(line), pid: child.pid, child }),
      );
    });
  };
  try {
    return await use(folder, start, run);
  } finally {
    for (const [child] of children) child.kill("SIGKILL");
    await Promise.all(children.map(([, exited]) => exited));
    rmSync(folder, { recursive: true });
  }
}

export function residentMegabytes(pid) {
  return Number(execFileSync("ps", ["-o", "rss=", "-p", pid])) / 1000;
}

/** Of all its threads. Linux counts in hundredths of a second. */
export function cpuMicroseconds(pid) {
  const fields = readFileSync(`/proc/${pid}/stat`, "utf8").split(") ")[1].split(" ");
  return (Number(fields[11]) + Number(fields[12])) * 10_000;
}
