import { readFileSync } from "node:fs";
import { Ajv2020 } from "ajv/dist/2020.js";
import { expect } from "vitest";
import { parse } from "yaml";
import { send } from "./http.js";
import { ROOT } from "./processes.js";

export const OPENAPI = parse(readFileSync(`${ROOT}openapi.yaml`, "utf8"));

const ajv = new Ajv2020({ strict: false }).addSchema(OPENAPI, "api");
const JSON_SCHEMA = "content/application~1json/schema";
const pointerTo = (path, method) => `#/paths/${path.replaceAll("/", "~1")}/${method}`;

function faultsOf(pointer, value) {
  const validate = ajv.getSchema(`api${pointer}/${JSON_SCHEMA}`);
  return validate(value) ? [] : validate.errors;
}

export function requestFaults(path, body) {
  return faultsOf(`${pointerTo(path, "post")}/requestBody`, body);
}

/** As `send`, and fails unless the description has this status, type and body for the route. */
export async function sendDescribed(address, path, options = {}) {
  const response = await send(address, path, options);
  const method = options.body === undefined ? "get" : "post";
  const described = OPENAPI.paths[path][method].responses[response.status];
  expect(described, `${path} gave ${response.status}`).toBeDefined();
  const { content } = described.$ref ? OPENAPI.components.responses[described.$ref.split("/").at(-1)] : described;
  const [type] = response.headers["content-type"].split(";");
  expect(Object.keys(content)).toContain(type);
  const pointer = described.$ref ?? `${pointerTo(path, method)}/responses/${response.status}`;
  if (type === "application/json") expect(faultsOf(pointer, response.body)).toEqual([]);
  return response;
}
