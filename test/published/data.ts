import { existsSync, readFileSync } from "node:fs";
import { join } from "node:path";

/** Reads a published file. Such data is kept out of the repository, so the test is skipped without it. */
export function published(skip, name) {
  const root = process.env.RHABAC_TEST_DATA;
  if (!root) skip(`set RHABAC_TEST_DATA to a folder that holds outside/${name}`);
  const path = join(root, "outside", name);
  if (!existsSync(path)) skip(`${path} is absent`);
  return readFileSync(path, "utf8");
}
