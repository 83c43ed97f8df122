import { expect, test } from "vitest";
import { folder, write } from "../support/files.js";
import { ANN_READS, kill, TENANTS } from "../support/fleet.js";
import { clientOf, rhabac, serve } from "../support/processes.js";

const argsOf = (path, data, grpc = "127.0.0.1:0") => [
  "dev",
  path,
  "--data",
  data,
  "--listen",
  "127.0.0.1:0",
  "--grpc",
  grpc,
  "--http",
  "127.0.0.1:0",
];
const allowing = (action) => ({ "policy.json": { ...TENANTS, rules: { only: { allow: action } } } });

async function startDev(path, data) {
  const server = await serve(argsOf(path, data));
  const client = clientOf(server.grpc);
  const answer = async (request) => {
    const { decision, reason } = await client.check({ ...ANN_READS, ...request });
    return decision === "allow" ? decision : reason;
  };
  return { ...server, answer };
}

test("dev serves the files as they are edited, and keeps revocations across a restart", async () => {
  const [path, data] = [folder(allowing("read")), folder()];
  let dev = await startDev(path, data);
  expect(await dev.answer()).toBe("allow");

  write(path, allowing("edit"));
  await dev.logged("policy reloaded");
  expect([await dev.answer(), await dev.answer({ action: "edit" })]).toEqual(["no-rule", "allow"]);

  for (const bad of ["{", { rules: { only: { allow: "read", subject: "org:none" } } }]) {
    write(path, { "policy.json": bad });
    expect(JSON.stringify((await dev.logged("policy refused")).errors)).toContain("policy.json:1:");
    expect(await dev.answer({ action: "edit" })).toBe("allow");
  }

  expect((await rhabac(["revoke", "user:bob", "--wait", "--profile", dev.profile])).stdout).toContain(
    "1 of 1 node acknowledged",
  );
  expect((await kill(dev, "SIGTERM")).status).toBe(0);
  write(path, allowing("sign"));
  dev = await startDev(path, data);
  const answers = [{ action: "sign" }, { action: "edit" }, { action: "sign", subject: "user:bob" }].map(dev.answer);
  expect(await Promise.all(answers)).toEqual(["allow", "no-rule", "revoked"]);

  const second = await rhabac(argsOf(path, folder(), dev.grpc));
  expect(second).toMatchObject({ status: 2, stderr: expect.stringContaining(dev.grpc) });
});

test.each([
  ["rules:\n  r: {allow: read, subject: org:none}\n", "policy.yaml:2:29"],
  ["tests:\n  t: {steps: [{wait: 1s}]}\n", "holds no policy"],
])("dev does not start on %j", async (text, message) => {
  const result = await rhabac(argsOf(folder({ "policy.yaml": text }), folder()));
  expect(result).toMatchObject({ status: 2, stderr: expect.stringContaining(message) });
});
