import { expect, test } from "vitest";
import { openPlane, put, remove } from "../changes/plane.js";

const SPENT = { actions: ["pay", "wire"], when: 'holds("big")', key: "subject.id", amount: "context.n", keep: "1d" };
const SEEN = { actions: "read", key: "subject.id", keep: "1d" };
const POLICY = {
  resources: { "group:temps": {}, "user:ann": { memberOf: "group:temps" } },
  conditions: { big: 'context.n > 1 && subject.under("group:temps")' },
  history: { spent: SPENT, seen: SEEN },
  guards: { budget: { actions: "pay", require: 'history("spent").sum < 9' } },
};
const spent = (change) => put("spent", { ...SPENT, ...change }, "history");
const RECORDS = "it may free someone: what the history spent records changes, and the guard budget rests on it";

test("a change asks before it empties a history, or alters what one records for a guard", async () => {
  const plane = await openPlane();
  await plane.push(POLICY);
  const cases = [
    [spent({ keep: "1h" })],
    [spent({ actions: ["wire", "pay"], outcome: "allow", scope: "node", key: "subject .id" })],
    [put("seen", { ...SEEN, actions: "list" }, "history")],
    [spent({ key: "resource.id" }), "would start empty, as this changes its key"],
    [spent({ value: "resource.id", scope: "fleet" }), "would start empty, as this changes its value and scope"],
    [remove("seen", "history"), "would start empty"],
    ...[{ actions: "pay" }, { when: "false" }, { outcome: "deny" }, { release: "refund" }, { amount: "0" }].map(
      (change) => [spent(change), RECORDS],
    ),
    [put("big", "false", "conditions"), "the guard budget rests on it"],
    [put("user:ann"), "the guard budget"],
  ];
  for (const [operation, ...expected] of cases) {
    const { concerns } = await plane.operate([operation], { dryRun: true, source: "files" });
    expect(concerns, JSON.stringify(operation)).toEqual(expected.map((text) => expect.stringContaining(text)));
  }
});

test("a push or a rollback that drops a history needs confirming", async () => {
  const plane = await openPlane();
  const without = { ...POLICY, history: { spent: SPENT } };
  await plane.push(without);
  await plane.push(POLICY);
  for (const change of [() => plane.push(without), () => plane.submit({ rollbackTo: 1 })])
    await expect(change()).rejects.toThrow("would start empty");
  await plane.submit({ rollbackTo: 1, confirm: true });
  expect(plane.item("seen", "history")).toBeUndefined();
});
