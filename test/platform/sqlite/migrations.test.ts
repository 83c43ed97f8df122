import { expect, test } from "vitest";
import { contentsBeside, crashImage, newFile, open, schemaOf } from "./sample.js";

const LATER = ["CREATE TABLE steps (n)", "INSERT INTO steps VALUES (3)", "UPDATE steps SET n = n * 10 + 4"];

test.for([0, 1, 2, 3])("migrations run once and in order, from format %i", async (format) => {
  const file = newFile();
  if (format > 0) (await open(file, schemaOf(...LATER.slice(0, format - 1)))).close();
  (await open(file, schemaOf(...LATER))).close();
  expect((await open(file, schemaOf(...LATER))).all("SELECT n FROM steps")).toEqual([{ n: 34 }]);
});

test("a migration that fails takes those before it back", async () => {
  const file = newFile();
  (await open(file)).close();
  await expect(open(file, schemaOf(...LATER, "NONSENSE"))).rejects.toThrow("syntax error");
  expect((await open(file)).all("SELECT name FROM sqlite_schema WHERE name = 'steps'")).toEqual([]);
});

test.for([
  ["the file", 1],
  ["only the log", 0],
])("a newer format in %s is refused untouched", async ([, checkpoint]) => {
  const database = await open(newFile());
  database.exec(`PRAGMA wal_autocheckpoint = ${checkpoint}; PRAGMA user_version = 2`);
  const file = crashImage(database.file);
  const before = contentsBeside(file);
  await expect(open(file)).rejects.toThrow("has the newer format 2, and this release reads up to 1");
  expect(contentsBeside(file)).toEqual(before);
});
