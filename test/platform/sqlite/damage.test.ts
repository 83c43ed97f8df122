import { readFileSync, rmSync, truncateSync, writeFileSync } from "node:fs";
import { expect, test } from "vitest";
import { all, contentsBeside, crashImage, newFile, open, setAll, valuesOf } from "./sample.js";

function edit(file, change) {
  const bytes = readFileSync(file);
  change(bytes);
  writeFileSync(file, bytes);
}

const flip = (file, where) => edit(file, (bytes) => (bytes[where(bytes)] ^= 1));

async function killed() {
  const database = await open(newFile());
  for (const value of ["first", "second", "last"]) setAll(database, value);
  // So that the log does not hold good copies of the pages that get damaged.
  database.exec("PRAGMA user_version = 1");
  return crashImage(database.file);
}

test.for([
  ["garbage", (file) => writeFileSync(file, "garbage".repeat(999))],
  ["no bytes", (file) => truncateSync(file, 0)],
  ["a page missing", (file) => truncateSync(file, readFileSync(file).length - 4096)],
  ["half a page missing", (file) => truncateSync(file, readFileSync(file).length - 2048)],
  ["a flipped bit in a value", (file) => flip(file, (bytes) => bytes.lastIndexOf('"last"') + 1)],
  ["a flipped bit in a key", (file) => flip(file, (bytes) => bytes.lastIndexOf('["last"') - 9)],
  ["a row that vanished", (file) => edit(file, (bytes) => bytes[bytes.length - 4096 + 4]--)],
  ["a flipped bit in the format", (file) => flip(file, () => 63)],
  ["a flipped bit in the journal mode", (file) => flip(file, () => 18)],
  ["another program's id", (file) => flip(file, () => 71)],
])("a database with %s is refused untouched, and so is its log", async ([, damage]) => {
  const file = await killed();
  damage(file);
  const before = contentsBeside(file);
  await expect(open(file)).rejects.toMatchObject({ message: expect.stringContaining("is damaged"), fix: "mend it" });
  expect(contentsBeside(file)).toEqual(before);
});

test.for([
  ["lost", (log) => rmSync(log)],
  ["cut", (log) => truncateSync(log, 6000)],
  ["flawed in its header", (log) => flip(log, () => 17)],
  ["flawed in a page", (log) => flip(log, () => 5000)],
])("a log that is %s costs no commit", async ([, damage]) => {
  const database = await open(newFile());
  for (const value of ["first", "second", "last"]) setAll(database, value);
  const file = crashImage(database.file);
  damage(`${file}-wal`);
  expect(valuesOf(await open(file))).toEqual(all("last"));
});
