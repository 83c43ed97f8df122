import { isObject } from "../engine/data.js";
import { InputError } from "../engine/errors.js";
import { packAddresses, unpackAddresses } from "./address.js";

/** How an operator reaches the control plane: the contents of `admin.json` and of any other profile. */
export interface Profile {
  /** One or several, with commas. */
  address: string;
  /** PEM. */
  ca: string;
  token: string;
}

export function encodeProfile({ address, ca, token }: Profile): string {
  return `${JSON.stringify({ format: 1, ...packAddresses(address), ca, token }, null, 2)}\n`;
}

/** The parser's own error would quote the token. */
export function decodeProfile(text: string, file: string): Profile {
  let profile: unknown;
  try {
    profile = JSON.parse(text);
  } catch {}
  const { address, otherAddresses, ca, token } = isObject(profile) ? profile : ({} as Record<string, unknown>);
  if (typeof address === "string" && typeof ca === "string" && typeof token === "string")
    return { address: unpackAddresses(address, otherAddresses), ca, token };
  throw new InputError(
    `${file} is not a profile`,
    "it must be JSON with address, ca and token, like the control plane's admin.json",
  );
}
