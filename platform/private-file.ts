import { randomBytes } from "node:crypto";
import { closeSync, fsyncSync, mkdirSync, openSync, renameSync, rmSync, writeFileSync } from "node:fs";
import { dirname } from "node:path";
import { InputError } from "../engine/errors.js";
import { causeOf } from "./system-error.js";

export function makePrivateFolder(path: string): void {
  try {
    mkdirSync(path, { recursive: true, mode: 0o700 });
  } catch (error) {
    throw new InputError(`cannot make the folder ${path}: ${causeOf(error)}`);
  }
}

/** Writes a file that only its owner can read. After a crash it is the old one or the new one, whole. */
export function writePrivateFile(file: string, content: string | Uint8Array): void {
  placeFile(file, (draft) => writeFileSync(draft, content));
}

/** As `writePrivateFile`, for a file that `fill` writes. It is given an empty one. */
export function placeFile(file: string, fill: (draft: string) => void): void {
  const draft = `${file}.${randomBytes(6).toString("hex")}.tmp`;
  try {
    writeFileSync(draft, "", { mode: 0o600, flag: "wx" });
    fill(draft);
    sync(draft);
    renameSync(draft, file);
    sync(dirname(file));
  } catch (error) {
    rmSync(draft, { force: true });
    throw new InputError(`cannot write ${file}: ${causeOf(error)}`);
  }
}

export function sync(path: string): void {
  const descriptor = openSync(path, "r");
  try {
    fsyncSync(descriptor);
  } finally {
    closeSync(descriptor);
  }
}
