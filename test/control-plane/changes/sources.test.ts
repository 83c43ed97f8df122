import { expect, test } from "vitest";
import { TENANTS } from "../../support/fleet.js";
import { addEdge, openPlane, put, remove, removeEdge, revoke, setAttribute } from "./plane.js";

const SCIM = { source: "scim" };
const files = (resources = {}, rules = {}) =>
  JSON.parse(
    JSON.stringify({
      resources: { ...TENANTS.resources, "group:ops": { partOf: "org:a" }, ...resources },
      rules: { ...TENANTS.rules, ...rules },
    }),
  );
const concernsOf = async (plane, policy) => (await plane.push(policy, { dryRun: true })).concerns;

/** Files, and a provisioning service that added a user of its own and parts to one of theirs. */
async function start() {
  const plane = await openPlane();
  await plane.push(files());
  const sam = put("user:sam", { memberOf: "group:ops", attr: { mail: "s@a" } });
  await plane.operate([sam, addEdge("user:bob", "group:ops"), setAttribute("user:bob", "mail", "b@b")], SCIM);
  return plane;
}

test("a push replaces only what its own source made", async () => {
  const plane = await start();
  expect((await plane.push(files())).applied).toBeFalsy();
  const next = files({
    "user:ann": undefined,
    "user:bob": { attr: { desk: 7 } },
    "group:ops": { partOf: "org:a", attr: { x: 1 } },
  });
  expect(await plane.push(next)).toMatchObject({ counts: { added: 0, changed: 2, removed: 1 }, concerns: [] });
  expect(plane.item("user:bob").definition).toEqual({ memberOf: ["group:ops"], attr: { desk: 7, mail: "b@b" } });
  expect(["user:sam", "user:bob", "user:ann"].map((id) => plane.answer(id))).toEqual([
    "allow",
    "allow",
    "unknown-subject",
  ]);
});

test("files may name and add to a service's user, and take back only what they added", async () => {
  const plane = await start();
  const rules = { sam: { allow: "edit", subject: "user:sam" } };
  const { concerns, warnings } = await plane.push(files({ "user:sam": { memberOf: "org:b" } }, rules));
  expect([concerns, warnings]).toEqual([
    [],
    ['user:sam keeps the edge to group:ops, which belongs to the source "scim"'],
  ]);
  expect([plane.answer("user:sam", "read", "doc:b"), plane.answer("user:sam", "edit")]).toEqual(["allow", "allow"]);
  const restarted = await plane.restart();
  await restarted.push(files());
  expect([restarted.answer("user:sam", "read", "doc:b"), restarted.answer("user:sam")]).toEqual(["no-rule", "allow"]);
});

test("a user whom files listed for a while stays the service's, as it made them", async () => {
  const plane = await start();
  const { version: _, ...made } = plane.item("user:sam");
  await plane.push(files({ "user:sam": { memberOf: "org:b", attr: { vip: true } } }));
  await plane.push(files());
  expect(plane.item("user:sam")).toEqual({ ...made, version: 4 });
});

test("files that name what they remove are an error", async () => {
  const plane = await start();
  const broken = [
    files({ "org:b": undefined }),
    files({ "doc:b": undefined }, { r: { allow: "x", when: 'entity("doc:b").attr.open' } }),
  ];
  for (const policy of broken)
    await expect(plane.push(policy, { confirm: true })).rejects.toThrow("there is no resource");
});

test("a push asks before it takes anything from another source", async () => {
  const plane = await start();
  await plane.operate([put("user:part", { partOf: "group:ops" }), put("theirs", { allow: "x" }, "rules")], SCIM);
  const belongs = (...whats) => whats.map((what) => `it ${what}, which belongs to the source "scim"`);
  expect(
    await concernsOf(plane, files({ "user:bob": { attr: { mail: "other" } } }, { theirs: { allow: "y" } })),
  ).toEqual(belongs("replaces the attribute mail of user:bob", "replaces the rule theirs"));
  expect(await concernsOf(plane, files({ "user:bob": undefined }))).toEqual(
    belongs("removes the edge to group:ops of user:bob", "removes the attribute mail of user:bob"),
  );
  const withoutOps = files({ "group:ops": undefined });
  expect((await concernsOf(plane, withoutOps)).sort()).toEqual(
    belongs(
      "removes the edge to group:ops of user:bob",
      "removes the edge to group:ops of user:sam",
      "removes the resource user:part",
    ),
  );
  await expect(plane.push(withoutOps)).rejects.toMatchObject({ code: "FAILED_PRECONDITION" });
  await plane.push(withoutOps, { confirm: true });
  expect(plane.item("user:sam").definition).toEqual({ attr: { mail: "s@a" } });
});

test("a push asks before it removes most of its own items, or frees anyone", async () => {
  const plane = await openPlane();
  await plane.push(files({}, { no: { deny: "read", subject: "user:ann" } }));
  expect(await concernsOf(plane, { resources: { "org:a": {} } })).toEqual([
    'it removes 9 of the 10 items of the source "files"',
    "it may free someone: the deny no is removed",
  ]);
});

test("a service looks after its own users unasked, and is asked about the files' items", async () => {
  const plane = await start();
  await plane.operate(
    [removeEdge("user:bob", "group:ops"), setAttribute("user:bob", "mail", "new"), remove("user:sam")],
    SCIM,
  );
  for (const operation of [
    remove("user:ann"),
    removeEdge("user:ann", "org:a"),
    put("user:ann"),
    remove("a-reads", "rules"),
  ])
    await expect(plane.operate([operation], SCIM)).rejects.toThrow('belongs to the source "files"');
});

test("files that drop root's attributes leave another source's, and edges over root", async () => {
  const plane = await start();
  await plane.push(files({ root: { attr: { ours: 1 } } }));
  await plane.operate([addEdge("user:ann", "org:b", { over: "root" })], SCIM);
  expect(await concernsOf(plane, files())).toEqual([]);
  await plane.operate([setAttribute("root", "theirs", 2)], SCIM);
  await plane.push(files());
  expect(plane.item("root").definition).toEqual({ attr: { theirs: 2 } });
});

test("a rollback is a new version, and neither it nor a push lifts a revocation", async () => {
  const plane = await openPlane();
  await plane.push(files());
  await plane.operate([revoke("user:ann")], { source: "files" });
  await plane.push(files({ "user:ann": undefined, "user:cy": {} }));
  expect(await plane.submit({ rollbackTo: 1 })).toMatchObject({ version: 4, counts: { added: 1, removed: 1 } });
  expect([plane.answer("user:ann"), plane.answer("user:cy")]).toEqual(["revoked", "unknown-subject"]);
  for (const rollbackTo of [0, 5])
    await expect(plane.submit({ rollbackTo })).rejects.toMatchObject({ code: "NOT_FOUND" });
});

test("a rollback asks before it brings back what a service took away", async () => {
  const plane = await start();
  await plane.operate([remove("user:sam"), removeEdge("user:bob", "group:ops")], SCIM);
  expect((await plane.submit({ rollbackTo: 2, dryRun: true })).concerns).toEqual([
    'it brings back the resource user:sam, which belongs to the source "scim"',
    'it brings back the edge to group:ops of user:bob, which belongs to the source "scim"',
  ]);
});

test("turning undecided to allow asks, unless the policy starts that way", async () => {
  expect(await concernsOf(await openPlane(), { ...files(), settings: { undecided: "allow" } })).toEqual([]);
  const plane = await start();
  await expect(plane.operate([put("undecided", "allow", "settings")])).rejects.toThrow("it sets undecided to allow");
});
