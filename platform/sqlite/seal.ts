import { crc32 } from "node:zlib";

/**
 * JSON behind its checksum. SQLite does not notice a flipped bit inside a value, and one could turn a deny off.
 * The checksum also covers `id`, for a value that does not hold its own.
 */
export function seal(value: unknown, id = ""): string {
  const json = JSON.stringify(value);
  return checksum(id + json) + json;
}

/** The JSON that `seal` was given; undefined if it no longer matches its checksum. */
export function sealedJson(sealed: string, id = ""): string | undefined {
  const json = sealed.slice(8);
  return sealed.slice(0, 8) === checksum(id + json) ? json : undefined;
}

function checksum(text: string): string {
  return crc32(text).toString(16).padStart(8, "0");
}
