import { expect, test } from "vitest";
import { errorsOf, read } from "./reading.js";

const TEXT = "rules:\n  zoë😀:\n    deny: x\n    when: |\n      true\n";
const little = (text) => Buffer.from(text, "utf16le");

test.each([
  ["a byte-order mark", (text) => `\ufeff${text}`],
  ["two marks", (text) => `\ufeff\ufeff${text}`],
  ["CRLF", (text) => text.replaceAll("\n", "\r\n")],
  ["CR CR LF", (text) => text.replaceAll("\n", "\r\r\n")],
  ["CR", (text) => text.replaceAll("\n", "\r")],
  ["UTF-16LE", (text) => little(`\ufeff${text}`)],
  ["UTF-16BE", (text) => little(`\ufeff${text}`).swap16()],
  ["unmarked UTF-16LE", little],
  ["unmarked UTF-16BE", (text) => little(text).swap16()],
])("%s changes neither the policy nor the place of an error", (_, save) => {
  expect(read(save(TEXT))).toEqual({ "zoë😀": { deny: ["x"], when: "true\n" } });
  expect(errorsOf(save(`${TEXT}\n    subjct: root\n`))).toEqual(['7:5 unknown key "subjct"; did you mean "subject"?']);
});

test("marked files may be joined into one", () => {
  expect(Object.keys(read("\ufeffrules:\n  r: {deny: x}\n\ufeffresources:\n  a:b:\n"))).toEqual(["r", "a:b"]);
});

test.each([
  ["a code page", Buffer.from("rules:\n  zoë: {deny: x}", "latin1"), "2:5"],
  ["a code page with CR", Buffer.from("rules:\r  zoë: {deny: x}", "latin1"), "2:5"],
  ["UTF-32", Buffer.from([0xff, 0xfe, 0, 0, 0x72, 0, 0, 0]), "1:1"],
])("%s is refused, not guessed", (_, bytes, place) => {
  expect(errorsOf(bytes)).toEqual([`${place} the text is not UTF-8 or UTF-16; save it as UTF-8`]);
});
