import type { Answers } from "../answers.js";
import type { Child } from "./dom.js";
import type { Live } from "./live.js";

export interface Visit {
  params: URLSearchParams;
  /** Aborts when the operator leaves the page. */
  signal: AbortSignal;
  operator: Answers["operator"];
  live: Live;
}

export type Page = (visit: Visit) => Promise<Child>;

export function addressOf(page: string, params: Record<string, string> = {}): string {
  const query = String(new URLSearchParams(Object.entries(params).filter(([, value]) => value !== "")));
  return `#/${page}${query && `?${query}`}`;
}

export function currentAddress(): { name: string; params: URLSearchParams } {
  const [, name = "", query = ""] = /^#\/([^?]*)\??(.*)$/.exec(location.hash) ?? [];
  return { name, params: new URLSearchParams(query) };
}

/** Keeps what is on the page in its address, for a reload or a colleague. */
export function remember(params: Record<string, string>): void {
  history.replaceState(null, "", addressOf(currentAddress().name, params));
}
