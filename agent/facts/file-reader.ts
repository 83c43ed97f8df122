import { constants, type Stats } from "node:fs";
import { open, stat } from "node:fs/promises";
import { InputError } from "../../engine/errors.js";
import { type FactSource, type Reader, readAll } from "./fact-source.js";

// Some file systems round times up, by as much as this.
const CLOCK_SLACK = 2000;

/** Dates a reading by the file's last write, so that reading it again keeps no dead writer's facts alive. */
export function fileReader(path: string, since: FactSource["since"]): Reader {
  let seen: { written: number; at: number | undefined } | undefined;
  return async () => {
    const asked = performance.now();
    const { bytes, written } = await inLane(() => readFile(path));
    if (since === "read") return { bytes, at: asked };
    // Each write is dated once, so that whatever the clock does later cannot renew it.
    if (seen?.written !== written) {
      const age = Date.now() - written;
      seen = { written, at: age < -CLOCK_SLACK ? undefined : performance.now() - Math.max(0, age) };
    }
    if (seen.at === undefined) throw new InputError("it is dated in the future, so its age is unknown");
    return { bytes, at: seen.at };
  };
}

async function readFile(path: string): Promise<{ bytes: Uint8Array; written: number }> {
  // Merely opening a pipe or a device can disturb what is at its other end.
  requireRegular(await stat(path));
  const file = await open(path, constants.O_RDONLY | constants.O_NONBLOCK);
  try {
    const { mtimeMs } = requireRegular(await file.stat());
    const bytes = await readAll(file.createReadStream({ autoClose: false }));
    if ((await file.stat()).mtimeMs !== mtimeMs)
      throw new InputError("it changed while it was read", "write another file and rename it");
    return { bytes, written: mtimeMs };
  } finally {
    await file.close();
  }
}

function requireRegular(stats: Stats): Stats {
  if (stats.isFile()) return stats;
  throw new InputError("it is not a regular file");
}

// A hung disk holds one of Node's four threads for each read, and the link needs them to look up the control plane.
let freeLanes = 2;
const waiting: (() => void)[] = [];

async function inLane<T>(work: () => Promise<T>): Promise<T> {
  if (freeLanes > 0) freeLanes--;
  else await new Promise<void>((resolve) => waiting.push(resolve));
  try {
    return await work();
  } finally {
    const next = waiting.shift();
    if (next) next();
    else freeLanes++;
  }
}
