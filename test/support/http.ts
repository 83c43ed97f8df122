import { once } from "node:events";
import { request as plain } from "node:http";
import { request as secure } from "node:https";
import { text } from "node:stream/consumers";

/** `fetch` will not send a Host header of our choosing. */
export async function send(address, path, { body, headers, ca, method = body === undefined ? "GET" : "POST" } = {}) {
  const url = `${ca ? "https" : "http"}://${address}${path}`;
  const outgoing = (ca ? secure : plain)(url, {
    method,
    ca,
    agent: false,
    headers: { "content-type": "application/json", ...headers },
  });
  outgoing.on("error", () => {});
  outgoing.end(typeof body === "object" && !Buffer.isBuffer(body) ? JSON.stringify(body) : body);
  const [response] = await once(outgoing, "response");
  const content = await text(response);
  const isJson = response.headers["content-type"]?.startsWith("application/json");
  return { status: response.statusCode, headers: response.headers, body: isJson ? JSON.parse(content) : content };
}
