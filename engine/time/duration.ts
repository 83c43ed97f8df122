export const DAY = 86_400_000;

const UNITS: Record<string, number> = { ns: 1e-6, us: 1e-3, ms: 1, s: 1000, m: 60_000, h: 3_600_000, d: DAY };
const PART = /(\d+(?:\.\d+)?|\.\d+)(ns|us|ms|s|m|h|d)/y;

/** Milliseconds of `500ms`, `30d` or `1h30m`; undefined for anything else. */
export function parseDuration(text: string): number | undefined {
  if (text === "" || text.length > 64) return undefined;
  let total = 0;
  for (PART.lastIndex = 0; PART.lastIndex < text.length; ) {
    const part = PART.exec(text);
    if (!part) return undefined;
    total += Number(part[1]) * (UNITS[part[2] ?? ""] ?? 0);
  }
  // 1.1s must equal 1100ms, which binary fractions alone do not give.
  const rounded = Number.isInteger(total) ? total : Number(total.toFixed(6));
  return rounded <= Number.MAX_SAFE_INTEGER ? rounded : undefined;
}

/** To the second, as in `1h30m`. */
export function formatDuration(ms: number): string {
  const seconds = Math.ceil(ms / 1000);
  const parts = { d: seconds / 86_400, h: (seconds / 3600) % 24, m: (seconds / 60) % 60, s: seconds % 60 };
  const shown = Object.entries(parts).flatMap(([unit, amount]) => (amount >= 1 ? `${Math.floor(amount)}${unit}` : []));
  return shown.join("") || "0s";
}

/** A duration above zero, or `forever`, which is infinite; undefined for anything else. */
export function parseLife(text: string): number | undefined {
  return text === "forever" ? Number.POSITIVE_INFINITY : parseDuration(text) || undefined;
}
