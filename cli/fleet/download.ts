import { existsSync } from "node:fs";
import { InputError } from "../../engine/errors.js";
import { writePrivateFile } from "../../platform/private-file.js";
import { printError } from "../output/terminal.js";

const PROGRESS_EVERY = 32 * 2 ** 20;

export function refuseExisting(file: string): void {
  if (existsSync(file)) throw new InputError(`${file} already exists`, "name another file, or delete it");
}

/** Saves a streamed file, whole or not at all and for its owner only. Returns its size. */
export async function download(file: string, chunks: AsyncIterable<{ data: Uint8Array }>): Promise<number> {
  const parts: Uint8Array[] = [];
  let size = 0;
  for await (const { data } of chunks) {
    parts.push(data);
    size += data.length;
    if (size % PROGRESS_EVERY < data.length) printError(`${Math.round(size / 2 ** 20)} MiB received...`);
  }
  writePrivateFile(file, Buffer.concat(parts));
  return size;
}
