import { readdirSync } from "node:fs";
import { expect, test } from "vitest";
import { ROOT, rhabac } from "./support/processes.js";

test.each(readdirSync(`${ROOT}policies`))(
  "the example %s is free of warnings, and its tests reach every rule",
  async (name) => {
    expect(await rhabac(["validate", "--strict", `policies/${name}`])).toMatchObject({ status: 0, stderr: "" });
    const { passed, failed, policies } = JSON.parse((await rhabac(["test", "--json", `policies/${name}`])).stdout);
    expect(passed).toBeGreaterThan(0);
    expect({ failed, unreached: policies[0].unreached }).toEqual({ failed: 0, unreached: [] });
  },
);
