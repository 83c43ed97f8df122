import { readdirSync, readFileSync } from "node:fs";
import { extname, join, sep } from "node:path";
import { fileURLToPath } from "node:url";

const FOLDER = fileURLToPath(new URL("browser", import.meta.url));
const TYPES = new Map([
  [".html", "text/html"],
  [".js", "text/javascript"],
  [".css", "text/css"],
  [".svg", "image/svg+xml"],
]);

/** The browser's files by name. A request only looks one up, so its path never reaches the disk. */
export function readAssets(): Map<string, { type: string; text: string }> {
  return new Map(
    readdirSync(FOLDER, { recursive: true, encoding: "utf8" }).flatMap((name) => {
      const type = TYPES.get(extname(name));
      if (!type) return [];
      const asset = { type: `${type}; charset=utf-8`, text: readFileSync(join(FOLDER, name), "utf8") };
      return [[name.replaceAll(sep, "/"), asset]];
    }),
  );
}
