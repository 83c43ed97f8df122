import fs from "node:fs";
import { afterEach, expect, test, vi } from "vitest";
import { all, crashImage, newFile, open, schemaOf, setAll, valuesOf } from "./sample.js";

const { writeSync, fsyncSync } = fs;
afterEach(() => vi.restoreAllMocks());

/** SQLite reaches the disk through these two calls. `before` may throw in their place. */
function interceptDisk(before) {
  for (const [name, real] of Object.entries({ writeSync, fsyncSync })) {
    vi.spyOn(fs, name).mockImplementation((...args) => {
      before();
      return real(...args);
    });
  }
}

function attempt(work) {
  try {
    work();
    return true;
  } catch (error) {
    expect(error.message).toMatch(/cannot write .*sample\.db: the disk is full/);
    return false;
  } finally {
    vi.restoreAllMocks();
  }
}

test("a kill before any one write leaves the old rows or the new", async () => {
  const database = await open(newFile());
  setAll(database, "old");
  const images = [];
  interceptDisk(() => images.push(crashImage(database.file)));
  setAll(database, "new");
  vi.restoreAllMocks();
  const states = new Set();
  for (const image of images) states.add(valuesOf(await open(image)).join());
  expect([...states]).toEqual(["old,old,old", "new,new,new"]);
});

test("a change that fails at any one write or sync does not come back after a kill", async () => {
  const database = await open(newFile());
  let failures = 0;
  for (let failing = 1, calls = 1; calls >= failing - 1; failing++) {
    setAll(database, "old");
    calls = 0;
    interceptDisk(() => {
      if (++calls === failing) throw new Error("EIO");
    });
    const isStored = attempt(() => setAll(database, "new"));
    if (!isStored) failures++;
    expect(valuesOf(database)).toEqual(all(isStored ? "new" : "old"));
    expect(valuesOf(await open(crashImage(database.file)))).toEqual(all(isStored ? "new" : "old"));
  }
  expect(failures).toBeGreaterThan(5);
});

test("a change cut short by a full disk does not come back after a kill", async () => {
  const outcomes = new Set();
  for (let limit = 0; limit < 40_000; limit += 2000) {
    const database = await open(newFile());
    setAll(database, "old");
    vi.spyOn(fs, "writeSync").mockImplementation((fd, bytes, start, length, position) =>
      writeSync(fd, bytes, start, Math.max(0, Math.min(length, limit - position)), position),
    );
    const value = attempt(() => setAll(database, "new")) ? "new" : "old";
    outcomes.add(value);
    expect(valuesOf(await open(crashImage(database.file)))).toEqual(all(value));
    setAll(database, "later");
    expect(valuesOf(await open(crashImage(database.file)))).toEqual(all("later"));
  }
  expect([...outcomes]).toEqual(["old", "new"]);
});

test("a kill during a migration leaves one format or the other", async () => {
  const file = newFile();
  const old = await open(file);
  setAll(old, "kept");
  old.close();
  const schema = schemaOf("CREATE TABLE more (n)", "INSERT INTO more VALUES (1)");
  const images = [];
  interceptDisk(() => images.push(crashImage(file)));
  await open(file, schema);
  vi.restoreAllMocks();
  expect(images.length).toBeGreaterThan(5);
  for (const image of images) {
    const database = await open(image, schema);
    expect([valuesOf(database), database.all("SELECT n FROM more")]).toEqual([all("kept"), [{ n: 1 }]]);
  }
});
