import { signIn } from "../api.js";
import { h } from "../dom.js";
import { field, problem } from "../parts.js";

export function signInPage(notice: string, restart: (notice?: string) => void): HTMLElement {
  const input = h("input", { required: true, autocomplete: "off", spellcheck: "false" });
  const form = h("form", {}, field("Or paste the link here", input), h("button", { class: "primary" }, "Sign in"));
  form.addEventListener("submit", (event) => {
    event.preventDefault();
    signIn(input.value.trim().replace(/^.*code=/, "")).then(
      () => restart(),
      (error: Error) => restart(error.message),
    );
  });
  return h(
    "main",
    { class: "sign-in card" },
    h("h1", { class: "brand" }, h("img", { src: "icon.svg", alt: "" }), "Sign in to rhabac"),
    notice && problem(notice),
    h("p", {}, "Run this with your operator's profile, and open the link that it prints."),
    h("pre", {}, "rhabac console"),
    form,
  );
}
