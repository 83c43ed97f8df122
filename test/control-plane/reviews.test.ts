import { expect, test } from "vitest";
import { Reviews } from "../../control-plane/reviews.js";
import { TENANTS, wireItems } from "../support/fleet.js";
import { situationOf } from "../support/policies.js";
import { openPlane, revoke } from "./changes/plane.js";

async function start(policy) {
  const plane = await openPlane();
  await plane.push(policy);
  const reviews = new Reviews(plane.ledger, plane.changes, situationOf);
  const wider = { ...policy, rules: { ...policy.rules, wipe: { allow: "wipe" } } };
  const dryRun = async (mayShow) =>
    JSON.parse(
      (await reviews.dryRun({ push: { items: wireItems(wider) }, dryRun: true, diff: {} }, "ada", mayShow)).diff,
    );
  return { plane, reviews, dryRun };
}

test("a revocation does not wait for a diff, which is still of the version that it began on", async () => {
  const crowd = Object.fromEntries(Array.from({ length: 20_000 }, (_, i) => [`user:${i}`, { memberOf: "org:a" }]));
  const { plane, dryRun } = await start({ ...TENANTS, resources: { ...TENANTS.resources, ...crowd } });
  let isDone = false;
  const diff = dryRun().finally(() => (isDone = true));
  await new Promise(setImmediate);
  await plane.operate([revoke("org:a")]);
  expect([plane.answer("user:ann"), isDone]).toEqual(["revoked", false]);
  expect((await diff).groups).toMatchObject([
    { kind: "gain", actions: ["wipe"], subjects: { count: 20_007, under: ["root"] } },
  ]);
});

test("a filter keeps another tenant out of lists and diffs", async () => {
  const { reviews, dryRun } = await start({ ...TENANTS, rules: { all: { allow: "read" } } });
  const own = ["doc:a", "org:a", "user:ann"];
  const mayShow = (id) => own.includes(id);
  const whoReads = (resource) => reviews.answer({ whoCan: JSON.stringify({ action: "read", resource }) }, mayShow);
  expect((await whoReads("doc:a")).allowed).toEqual(own);
  expect(await whoReads("doc:b")).toEqual(await whoReads("doc:none"));
  const crowd = { count: 3, ids: own, under: ["org:a"] };
  expect((await dryRun(mayShow)).groups).toMatchObject([{ subjects: crowd, resources: crowd }]);
});
