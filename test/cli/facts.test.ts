import { expect, test } from "vitest";
import { folder } from "../support/files.js";
import { rhabac, startAgent } from "../support/processes.js";

async function started() {
  const { grpc, data } = await startAgent(folder({ "p.yaml": "rules:\n  r: {allow: open, when: facts.alarm}" }));
  const run = (...args) => rhabac([...args, "--grpc", grpc], { env: { RHABAC_DATA: data } });
  const listed = async () => {
    const { facts } = JSON.parse((await run("facts", "--json")).stdout);
    return Object.fromEntries(facts.map(({ name, value }) => [name, value]));
  };
  return { run, listed };
}

test("a fact counts from when it is set until it is removed", async () => {
  const { run } = await started();
  expect(await run("facts", "set", "alarm=true", "--for", "1h")).toMatchObject({
    status: 0,
    stdout: "alarm is true for 1h\n",
  });
  expect((await run("check", "root", "open", "root")).status).toBe(0);
  expect((await run("facts")).stdout).toMatch(/^alarm {2}true {2}expires in \w+\n$/);
  expect((await run("facts", "remove", "alarm", "--json")).stdout).toBe('{"removed":["alarm"]}\n');
  expect((await run("check", "root", "open", "root")).status).toBe(1);
  expect((await run("facts", "list")).stdout).toBe("no facts are set\n");
});

test("a value is JSON, or else text, and null removes", async () => {
  const { run, listed } = await started();
  await run("facts", "set", "n=1.5", "code=007", "sum=a=b", 'text="true"', 'at={"lat": 1}', "__proto__=1", "gone=1");
  expect((await run("facts", "set", "gone=null")).stdout).toBe("removed gone\n");
  expect(await listed()).toEqual({ n: 1.5, code: "007", sum: "a=b", text: "true", at: { lat: 1 }, ["__proto__"]: 1 });
});

test("one slip, or a missing token, exits 2 and sets nothing", async () => {
  const { run, listed } = await started();
  for (const [message, ...args] of [
    ["is not NAME=VALUE", "alarm"],
    ["the value of at is not JSON", "at={lat: 1}"],
    ["the value of text is not JSON", 'text="open'],
    ["2^53", "n=9007199254740993"],
    ["is not a duration", "--for", "5"],
    ["--data", "--data", folder()],
  ])
    expect(await run("facts", "set", "ok=1", ...args)).toEqual({
      status: 2,
      stdout: "",
      stderr: expect.stringContaining(message),
    });
  expect(await listed()).toEqual({});
});
