import { expect, test } from "vitest";
import { attr, errorsOf, read, step } from "./reading.js";

const nested = (depth) => `${'{"a": '.repeat(depth)}1${"}".repeat(depth)}`;

test("values nest 32 deep and no further, wherever they stand", () => {
  const asJson = (value) => ({ "p.json": `{"resources": {"a:b": {"attr": ${value}}}}` });
  for (const wrap of [attr, asJson, (value) => step(`put: {a:b: {attr: ${value}}}`)]) {
    expect(errorsOf(wrap(nested(32)))).toEqual([]);
    expect(errorsOf(wrap(nested(33)))).toEqual([expect.stringContaining("nested deeper than the limit of 32")]);
  }
});

test.each([
  ["brackets", attr("[".repeat(1e6))],
  ["braces", attr(nested(1e5))],
  ["brackets in a later document", `rules: {r: {allow: x}}\n---\n${"[".repeat(1e6)}`],
  ["dashes", "- ".repeat(1e6)],
  ["indents", Array.from({ length: 1000 }, (_, i) => `${" ".repeat(i)}a:`).join("\n")],
  ["JSON", { "p.json": "[".repeat(1e6) }],
])("endless %s are refused by the limit, not by the stack", (_, files) => {
  expect(errorsOf(files)).toEqual([expect.stringMatching(/ this is nested deeper than the limit of 32; flatten it$/)]);
});

const chain = (length, link) =>
  attr(
    `\n      a0: &a0 {k: x}\n${Array.from({ length }, (_, i) => `      a${i + 1}: &a${i + 1} ${link(`*a${i}`)}\n`).join("")}`,
  );

test.each([
  ["lists", (alias) => `[${Array(9).fill(alias)}]`],
  ["merges", (alias) => `{<<: [${Array(9).fill(alias)}]}`],
])("aliases that multiply through %s are refused unexpanded", (_, link) => {
  expect(errorsOf(chain(15, link))[0]).toContain("aliases expand past the limit on a document's size");
});

test("aliases cannot nest past the limit, or into themselves", () => {
  expect(errorsOf(chain(5000, (alias) => `[${alias}]`))[0]).toMatch(/nested deeper|expand past/);
  expect(errorsOf(attr("&a {b: *a}"))).toEqual(["3:18 the alias *a stands inside its own anchor; move it out"]);
});

test("one anchor may serve thousands of resources", () => {
  const others = Array.from({ length: 3000 }, (_, i) => `  a:${i}: *shared\n`).join("");
  expect(read(`resources:\n  a:b: &shared {attr: {tier: 1}}\n${others}`)["a:2999"]).toEqual({ attr: { tier: 1 } });
});
