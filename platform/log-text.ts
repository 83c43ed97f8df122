import { isObject } from "../engine/data.js";
import { printable } from "./printable.js";

const COLOURS: Record<string, number> = { debug: 90, info: 32, warn: 33, error: 31, fatal: 31 };
const DIM = 2;

/** A line of the JSON log as a person reads it. Only a stack or a list of sentences goes on to further lines. */
export function readable(line: string, hasColours: boolean): string {
  const { time, level, msg = "", err, ...rest } = JSON.parse(line);
  const paint = (code: number | undefined, text: string) => (hasColours ? `\x1b[${code}m${text}\x1b[0m` : text);
  const below: string[] = isObject(err) && typeof err.stack === "string" ? err.stack.split("\n") : [];
  const fields = Object.entries(below.length > 0 || err === undefined ? rest : { ...rest, err }).flatMap(
    ([key, value]) => {
      if (!isSentences(value)) return `${paint(DIM, `${printable(key)}=`)}${printable(wordOf(value))}`;
      below.push(...value);
      return [];
    },
  );
  const clock = paint(DIM, new Date(time).toTimeString().slice(0, 8));
  const head = [clock, paint(COLOURS[level], level.toUpperCase().padEnd(5)), printable(msg)].join(" ");
  const first = fields.length > 0 ? `${head}  ${fields.join(" ")}` : head;
  return `${[first, ...below.map((each) => `    | ${printable(each)}`)].join("\n")}\n`;
}

function isSentences(value: unknown): value is string[] {
  return Array.isArray(value) && value.length > 0 && value.every((each) => typeof each === "string" && /\s/.test(each));
}

/** Quoted unless it is one plain word, so that a value cannot pass for another field. */
function wordOf(value: unknown): string {
  return typeof value === "string" && /^[^\s"=]+$/.test(value) ? value : JSON.stringify(value);
}
