import { expect } from "vitest";
import { folder } from "./files.js";
import { sendDescribed } from "./openapi.js";
import { startAgent } from "./processes.js";

export const entity = (type) => (id, properties) => ({ type, id, properties });
export const user = entity("user");

/** An agent with this policy. Every response is also held to openapi.yaml. `ask` gives the body of a 200. */
export async function startAuthzen(policy) {
  const agent = await startAgent(folder({ [typeof policy === "string" ? "policy.yaml" : "policy.json"]: policy }));
  const post = (endpoint, body, headers) => sendDescribed(agent.http, `/access/v1/${endpoint}`, { body, headers });
  const ask = async (endpoint, body) => {
    const response = await post(endpoint, body);
    expect(response).toMatchObject({ status: 200 });
    return response.body;
  };
  return { ...agent, post, ask };
}
