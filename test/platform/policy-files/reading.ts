import { basename } from "node:path";
import { PolicyFilesError } from "../../../platform/policy-files/diagnostic.js";
import { loadPolicy } from "../../../platform/policy-files/load-policy.js";
import { folder } from "../../support/files.js";

/** Loads a folder of these files. Text or bytes alone stand for one YAML file. */
export function load(files) {
  const isOne = typeof files === "string" || files instanceof Uint8Array;
  return loadPolicy(folder(isOne ? { "p.yaml": files } : files));
}

export function definitionsOf({ files }) {
  return Object.fromEntries(files.items.map(({ id, definition }) => [id, definition]));
}

export function read(files) {
  return definitionsOf(load(files));
}

export function diagnosticsOf(loading) {
  try {
    loading();
  } catch (error) {
    if (error instanceof PolicyFilesError) return error.diagnostics;
    throw error;
  }
  return [];
}

export function brief({ file, line, column, message, fix }) {
  const name = basename(file) === "p.yaml" ? "" : `${basename(file)}:`;
  return `${name}${line}:${column} ${message}; ${fix}`.replace(/\S*rhabac-\w+\//g, "");
}

/** Each error as `line:column message; fix`, after the file's name unless that is p.yaml. */
export function errorsOf(files) {
  return diagnosticsOf(() => load(files)).map(brief);
}

export const rule = (line) => `rules:\n  r:\n    allow: read\n    ${line}\n`;
export const attr = (value) => `resources:\n  a:b:\n    attr: ${value}\n`;
export const step = (line) => `tests:\n  t:\n    steps:\n      - ${line}\n`;
