import type { Answers } from "../answers.js";

// Storage belongs to one origin, where a cookie would go to every port of localhost.
const KEY = "rhabac-session";

class Failure extends Error {
  constructor(
    message: string,
    /** Zero if there was no answer. */
    readonly status: number,
  ) {
    super(message);
  }
}

let onEnd: (why: string) => void = () => {};

/** Also when another tab signs out, or in as someone else. */
export function whenSessionEnds(listener: (why: string) => void): void {
  onEnd = listener;
  addEventListener("storage", (event) => [KEY, null].includes(event.key) && listener(""));
}

export function hasSession(): boolean {
  return localStorage.getItem(KEY) !== null;
}

async function post<Answer>(name: string, secret: string, question: object, signal?: AbortSignal): Promise<Answer> {
  const request = {
    method: "POST",
    headers: { authorization: `Bearer ${encodeURIComponent(secret)}`, "content-type": "application/json" },
    body: JSON.stringify(question),
    signal,
  };
  const response = await fetch(`api/${name}`, request).catch(() => undefined);
  const answer: (Answer & { error?: string }) | undefined = await response?.json().catch(() => undefined);
  signal?.throwIfAborted();
  if (response?.ok && answer) return answer;
  throw new Failure(answer?.error ?? "The control plane does not answer.", response?.status ?? 0);
}

export async function ask<Name extends keyof Answers>(name: Name, question: object = {}, signal?: AbortSignal) {
  const session = localStorage.getItem(KEY) ?? "";
  try {
    return await post<Answers[Name]>(name, session, question, signal);
  } catch (error) {
    if (error instanceof Failure && error.status === 401 && localStorage.getItem(KEY) === session) {
      localStorage.removeItem(KEY);
      onEnd(error.message);
    }
    throw error;
  }
}

export async function signIn(code: string): Promise<void> {
  localStorage.setItem(KEY, (await post<{ session: string }>("sign-in", code, {})).session);
}

export async function signOut(): Promise<void> {
  const session = localStorage.getItem(KEY) ?? "";
  localStorage.removeItem(KEY);
  await post("sign-out", session, {}).catch(() => {});
  onEnd("");
}
