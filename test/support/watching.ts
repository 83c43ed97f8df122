import { onTestFinished } from "vitest";

/** An open watch. `next` gives each reply in turn: the reason of a deny, or `allow`. */
export function watching(client, request, options = {}) {
  const stop = new AbortController();
  onTestFinished(() => stop.abort());
  const replies = client.watch(request, { signal: stop.signal, ...options });
  const reply = async () => (await replies.next()).value;
  return {
    reply,
    stop: () => stop.abort(),
    async next() {
      const { decision, reason } = await reply();
      return decision === "allow" ? decision : reason;
    },
  };
}
