import { type DestinationStream, destination, type Logger, pino, stdTimeFunctions } from "pino";

export type Log = Logger;

let held: Map<DestinationStream, string> | undefined;

/** One JSON object a line on standard output. Written at once, so that none is lost at exit. */
export function createLog(level: string): Log {
  const options = {
    level,
    base: null,
    timestamp: stdTimeFunctions.isoTime,
    formatters: { level: (level: string) => ({ level }) },
  };
  const output = destination({ sync: true });
  return pino(options, {
    write(line) {
      if (held) held.set(output, (held.get(output) ?? "") + line);
      else output.write(line);
    },
  });
}

/** Writes all that `work` logs in one go, as each write may wake the process that reads the log. */
export function logTogether(work: () => void): void {
  const lines = new Map<DestinationStream, string>();
  held = lines;
  try {
    work();
  } finally {
    held = undefined;
    for (const [output, text] of lines) output.write(text);
  }
}
