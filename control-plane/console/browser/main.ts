import { ask, hasSession, signIn, whenSessionEnds } from "./api.js";
import { button, fill, h } from "./dom.js";
import { Live } from "./live.js";
import { currentAddress } from "./page.js";
import { signInPage } from "./pages/sign-in.js";
import { problem } from "./parts.js";
import { shell } from "./shell.js";

let session = new AbortController();

/** Starts afresh, so that nothing of an earlier session stays on the page. */
async function start(notice = ""): Promise<void> {
  session.abort();
  session = new AbortController();
  const { signal } = session;
  document.title = "rhabac";
  fill(document.body);
  const code = currentAddress().params.get("code");
  if (code !== null) {
    history.replaceState(null, "", "#/fleet");
    const refusal = await signIn(code).catch((error: Error) => error.message);
    return start(refusal ?? "");
  }
  if (!hasSession()) return void fill(document.body, signInPage(notice, start));
  try {
    const [operator, fleet] = await Promise.all([ask("operator", {}, signal), ask("fleet", {}, signal)]);
    fill(document.body, shell(operator, new Live(fleet, signal), signal));
  } catch (error) {
    if (!signal.aborted)
      fill(
        document.body,
        h(
          "main",
          { class: "sign-in" },
          problem(error),
          button("Try again", () => start()),
        ),
      );
  }
}

whenSessionEnds(start);
addEventListener("hashchange", () => currentAddress().params.has("code") && start());
await start();
