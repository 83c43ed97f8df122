import { InputError, messageOf } from "../engine/errors.js";

export function parseJson(text: string, what: string): unknown {
  try {
    return JSON.parse(text);
  } catch (error) {
    throw new InputError(`${what} is not JSON: ${messageOf(error).toWellFormed()}`);
  }
}
