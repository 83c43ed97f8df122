import { destination, type Logger, pino, stdTimeFunctions } from "pino";

export type Log = Logger;

/** One JSON object a line on standard output. Written at once, so that none is lost at exit. */
export function createLog(level: string): Log {
  const options = {
    level,
    base: null,
    timestamp: stdTimeFunctions.isoTime,
    formatters: { level: (level: string) => ({ level }) },
  };
  return pino(options, destination({ sync: true }));
}
