import { symlinkSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { loadPolicy } from "../../../platform/policy-files/load-policy.js";
import { folder } from "../../support/files.js";
import { brief, definitionsOf, diagnosticsOf, errorsOf, read } from "./reading.js";

const denying = (id) => ({ rules: { [id]: { deny: "x" } } });

function linked(files, links) {
  const path = folder(files);
  for (const [name, target] of Object.entries(links)) symlinkSync(target, join(path, name));
  return path;
}

const idsIn = (path) => Object.keys(definitionsOf(loadPolicy(path))).sort();

test("YAML and JSON files are read at any depth, whatever the case of their ending", () => {
  const files = { "a.yml": denying("a"), "b/c/B.YAML": denying("b"), "d.yaml/c.json": denying("c"), "README.md": "{" };
  expect(Object.keys(read(files))).toEqual(["a", "b", "c"]);
});

test("a ConfigMap's files are read once each, and only those of the current version", () => {
  const files = {
    "..2027_01/a.yaml": denying("old"),
    "..2027_02/a.yaml": denying("a"),
    "..2027_02/sub/b.yaml": denying("b"),
  };
  const path = linked(files, { "..data": "..2027_02", "a.yaml": "..data/a.yaml", sub: "..data/sub" });
  expect(idsIn(path)).toEqual(["a", "b"]);
  expect(idsIn(join(path, "..data"))).toEqual(["a", "b"]);
});

test("what editors leave behind is passed over", () => {
  const names = [
    ".a.yaml.swp",
    "a.yaml~",
    "#a.yaml#",
    "a.yaml.bak",
    "a.yaml.orig",
    "._a.yaml",
    "~$a.yaml",
    "4913",
    ".git/a.json",
  ];
  const files = { "a.yaml": denying("a"), ...Object.fromEntries(names.map((name) => [name, "{"])) };
  expect(idsIn(linked(files, { ".#a.yaml": "ana@host.1" }))).toEqual(["a"]);
});

test("links back up, and several links to one file, read it once", () => {
  expect(idsIn(linked({ "sub/a.yaml": denying("a") }, { here: ".", "sub/up": "..", "b.yaml": "sub/a.yaml" }))).toEqual([
    "a",
  ]);
});

test.each([
  ["nowhere", "gone.yaml", "no such file or directory"],
  ["itself", "b.yaml", "too many symbolic links encountered"],
])("a link to %s is an error, since it may have led to denies", (_, target, cause) => {
  const path = linked({ "a.yaml": denying("a") }, { "b.yaml": target });
  expect(diagnosticsOf(() => loadPolicy(path)).map(brief)).toEqual([
    `b.yaml:1:1 cannot read it: ${cause}; check the path, its links and its permissions`,
  ]);
});

test.each(["", " \r\n", "\ufeff"])("a file of %j is an error, since it may be halfway through being saved", (text) => {
  expect(errorsOf({ "a.yaml": denying("a"), "p.yaml": text })).toEqual([
    "1:1 the file is empty; delete it, or put a comment in it",
  ]);
});

test("a file with only a comment, or {}, is fine beside others", () => {
  expect(Object.keys(read({ "a.yaml": denying("a"), "b.yaml": "# later", "c.json": "{}" }))).toEqual(["a"]);
});

test.each([{}, { "notes.txt": "x" }, { "a.yaml": "# later" }])("a folder of %j defines no policy", (files) => {
  expect(errorsOf(files)).toEqual([expect.stringContaining("1:1 no policy is defined here")]);
});
