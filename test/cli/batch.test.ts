import { join } from "node:path";
import { expect, test } from "vitest";
import { folder } from "../support/files.js";
import { ROOT, rhabac, startAgent } from "../support/processes.js";

const STARTER = join(ROOT, "policies/starter");
const line = (subject, rest = {}) => JSON.stringify({ subject, action: "doc.edit", resource: "doc:plan", ...rest });
const [ALLOWED, DENIED] = [line("user:ana"), line("user:bo")];
const nowhere = () => ["--grpc", `unix:${join(folder(), "none.sock")}`];
const local = () => ["--policy", STARTER, ...nowhere()];

async function batch(file, flags, input = "") {
  const { status, stdout, stderr } = await rhabac(["check", "--batch", file, ...flags], { input });
  const replies = stdout
    .split("\n")
    .slice(0, -1)
    .map((text) => JSON.parse(text));
  return { status, stderr, replies, answers: replies.map((reply) => reply.decision ?? "error") };
}

const WINDOWS = `\ufeff${ALLOWED}\r\n\r\n  \r\n${DENIED}`;

test.each([
  ["UTF-8", Buffer.from(WINDOWS)],
  ["UTF-16", Buffer.from(WINDOWS, "utf16le")],
])("%s with a mark, CRLF and blank lines is read from a file or stdin, and a deny exits 0", async (_, bytes) => {
  const file = join(folder({ requests: bytes }), "requests");
  for (const result of await Promise.all([batch(file, local()), batch("-", local(), bytes)]))
    expect(result).toMatchObject({ status: 0, stderr: "", answers: ["allow", "deny"] });
});

test("a bad line fails alone and exits 2, the same with an agent", async () => {
  const { grpc } = await startAgent(STARTER);
  const bad = [
    ...["{", "null", "[]", '"x"', "{}", line("ana"), line("user:ana", { contxt: {} }), line("user:\ud800")],
    line("user:ana", { context: { big: "x".repeat(2 ** 20) } }),
    line({ id: "user:ana", parents: ["org:acme"] }),
    line("user:ana", { context: { deep: "@" } }).replace('"@"', "[".repeat(1e5) + "]".repeat(1e5)),
  ];
  const input = bad.map((text) => `${text}\n${ALLOWED}\n`).join("");
  const [here, there] = await Promise.all([batch("-", local(), input), batch("-", ["--grpc", grpc], input)]);
  expect(here).toMatchObject({ status: 2, stderr: "", answers: bad.flatMap(() => ["error", "allow"]) });
  expect(here.replies[16]).toEqual({ error: "the line is longer than the limit of 1 MiB" });
  expect(there).toEqual(here);
});

test("replies keep the order of many lines", async () => {
  const { grpc } = await startAgent(STARTER);
  const answers = Array.from({ length: 2000 }, (_, i) => (i % 7 === 0 ? "allow" : "deny"));
  const input = answers.map((answer) => (answer === "allow" ? ALLOWED : DENIED)).join("\n");
  expect(await batch("-", ["--grpc", grpc], input)).toMatchObject({ status: 0, answers });
});

test("a missing file and an agent that is away exit 2", async () => {
  expect(await batch("none.jsonl", local())).toMatchObject({
    status: 2,
    stderr: "rhabac: cannot read none.jsonl: no such file or directory\n",
  });
  expect(await batch("-", nowhere(), ALLOWED)).toMatchObject({ status: 2, answers: ["error"] });
});
