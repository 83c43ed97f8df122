import { gzipSync } from "node:zlib";
import { expect, onTestFinished, test, vi } from "vitest";
import { backoff } from "../../agent/link/dialer.js";
import { chunkOf, linkToFake, mark, update } from "../support/fake-control-plane.js";

const user = (name, definition = {}) => ["resources", `user:${name}`, definition];
const usersOf = (replica) => [...replica.policy.catalog.table("resources").keys()].sort();
const versionOf = (reported) => Number(reported?.version ?? 0);
const pulse = ({ number }, latest, more = {}) => ({ pulse: { number, latest, time: Date.now(), ...more } });
/** Has no effect but a report. */
const NUDGE = { revocations: {} };

async function atVersion2() {
  const link = await linkToFake();
  await link.deliver(update(undefined, 2, [user("ann")]));
  return link;
}

/** Gives a way to let time pass on both of the machine's clocks. */
function stoppedClocks() {
  vi.useFakeTimers({ toFake: ["Date", "performance"] });
  onTestFinished(() => vi.useRealTimers());
  return (ms) => vi.advanceTimersByTime(ms);
}

function ageOf({ clock }) {
  clock.now();
  return clock.linkAge();
}

test("repeated updates and chunks are ignored", async () => {
  const { replica, deliver, send } = await atVersion2();
  const [third, fourth] = [update(2, 3, [user("bob")]), update(3, 4, [user("bob", null)])];
  for (let n = 0; n < 2; n++) expect(Number((await send({ chunk: chunkOf(third, 0, 10) })).bytes)).toBe(10);
  expect(versionOf((await send({ chunk: chunkOf(third, 10) })).policy)).toBe(3);
  for (const bytes of [fourth, third, fourth, update(undefined, 4, [user("eve")])]) {
    const { policy, failed, error } = await deliver(bytes);
    expect([versionOf(policy), failed, error]).toEqual([4, false, ""]);
  }
  expect(usersOf(replica)).toEqual(["user:ann"]);
});

test.each([
  ["skips a version", update(3, 4)],
  ["starts from another version of the same number", update(2, 4, [], { from: mark(2, "other") })],
  ["is for another slice", update(2, 4, [], { slice: "other" })],
  ["does not fit the policy", update(2, 4, [user("cy"), user("bob", { memberOf: "group:missing" })])],
])("a delta that %s forces a snapshot", async (_, bytes) => {
  const { replica, deliver } = await atVersion2();
  expect(await deliver(bytes)).toMatchObject({ failed: true, needsSnapshot: true });
  expect([replica.policy.version, usersOf(replica)]).toEqual([2, ["user:ann"]]);
  expect(await deliver(update(undefined, 4, [user("bob")]))).toMatchObject({ failed: false, error: "" });
  expect(usersOf(replica)).toEqual(["user:bob"]);
});

const third = (edits, more) => chunkOf(update(2, 3, [user("bob"), ...edits], more));
test.each([
  ["is damaged", { ...third([]), data: Buffer.from(third([]).data).fill(0, 20, 24) }, "damaged"],
  ["lacks its start", chunkOf(update(2, 3), 5), "incomplete"],
  ["is not compressed", chunkOf(Buffer.from("{}")), "cannot be read"],
  ["is not an object", chunkOf(gzipSync("null")), "malformed"],
  ["has no version", third([], { to: { stamp: "s" } }), "malformed"],
  ["is older", chunkOf(update(undefined, 1)), "never steps back"],
  [
    "is a resync that nobody could have asked for",
    { ...chunkOf(update(undefined, 1)), resync: true },
    "never steps back",
  ],
  ["has the same number and another stamp", chunkOf(update(undefined, 2, [], { to: mark(2, "x") })), "another version"],
  ["has a newer format", third([], { format: 2 }), "newer format 2"],
  ["has an unknown key", third([], { denies: [] }), "key denies"],
  ["has an unknown section", third([["bans", "x", {}]]), "section bans"],
  ["has an unknown key in an item", third([user("cy", { frozen: true })]), "frozen"],
  ["has more to an item than is known", third([[...user("cy"), "frozen"]]), "malformed"],
])("an update that %s is refused, and revocations are still taken", async (_, chunk, why) => {
  const { file, replica, send } = await atVersion2();
  expect(await send({ chunk })).toMatchObject({
    finished: chunk.id,
    failed: true,
    error: expect.stringContaining(why),
  });
  expect(usersOf(replica)).toEqual(["user:ann"]);
  const report = await send({ revocations: { revocations: [{ id: "user:ann", version: 4 }], through: mark(4) } });
  expect([versionOf(report.policy), versionOf(report.revoked)]).toEqual([2, 4]);
  expect(report.error).toContain(why);
  expect(replica.policy.revocations.has("user:ann")).toBe(true);
  expect(file.read("state").early).toHaveLength(1);
});

test("an error is no longer reported once a bundle has taken the agent further", async () => {
  const { replica, deliver, send } = await atVersion2();
  await deliver(update(2, 3, [], { format: 2 }));
  await replica.apply(update(undefined, 3));
  expect((await send(NUDGE)).error).toBe("");
});

test("a revocation that cannot be saved is in force, and not acknowledged until it is saved", async () => {
  const { file, replica, send } = await atVersion2();
  vi.spyOn(file, "write").mockImplementationOnce(() => {
    throw new Error("the disk is full");
  });
  const report = await send({ revocations: { revocations: [{ id: "user:ann", version: 3 }], through: mark(3) } });
  expect([versionOf(report.revoked), report.revocationsUnsaved]).toEqual([0, true]);
  expect(replica.policy.revocations.has("user:ann")).toBe(true);
  expect(versionOf((await send(NUDGE)).revoked)).toBe(3);
});

test("a message of an unknown kind is ignored", async () => {
  const { send } = await atVersion2();
  const field15 = Buffer.from([0x7a, 2, 8, 1]);
  expect(versionOf((await send(field15, {}, { chunk: chunkOf(update(2, 3)) })).policy)).toBe(3);
});

test("age counts from the report that a pulse answers, so one that was held up does not look fresh", async () => {
  const pass = stoppedClocks();
  const { replica, send } = await atVersion2();
  expect(ageOf(replica)).toBeUndefined();
  const held = pulse(await send(NUDGE), 2);
  pass(9000);
  const report = await send(held, NUDGE);
  expect(ageOf(replica)).toBe(9000);
  await send(held, pulse({ number: 999 }, 2), NUDGE);
  expect(ageOf(replica)).toBe(9000);
  await send(pulse(report, 2), NUDGE);
  expect(ageOf(replica)).toBe(0);
});

test("an agent that is behind or ahead is not confirmed, and one that catches up is as of when it asked", async () => {
  const pass = stoppedClocks();
  const { replica, send, deliver } = await atVersion2();
  await send(pulse(await send(NUDGE), 2), NUDGE);
  pass(5000);
  await send(pulse(await send(NUDGE), 3), NUDGE);
  pass(1000);
  await send(pulse(await send(NUDGE), 4), NUDGE);
  expect(ageOf(replica)).toBe(6000);
  await deliver(update(2, 3));
  expect(ageOf(replica)).toBe(1000);
  await send(pulse(await send(NUDGE), 1, { ahead: true }), NUDGE);
  expect(ageOf(replica)).toBe(1000);
});

test("the wait before dialling again doubles, has jitter, and has a cap", () => {
  expect([0, 1, 2, 7, 5000].map((failures) => backoff(failures, 1))).toEqual([100, 200, 400, 10_000, 10_000]);
  expect([0, 5000].map((failures) => backoff(failures, 0))).toEqual([50, 5000]);
  expect(new Set(Array.from({ length: 20 }, () => backoff(20))).size).toBeGreaterThan(1);
});
