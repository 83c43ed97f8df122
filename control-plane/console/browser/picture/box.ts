// What the pictures of the hierarchy and of a request have in common.
import type { Link } from "../../answers.js";
import { type Child, h, styled, svg } from "../dom.js";
import { splitId } from "../words.js";

export const BOX_HEIGHT = 40;

/** Each type keeps its hue on every page. */
export function label(id: string, note: Child = ""): HTMLElement {
  const [type, name] = splitId(id);
  const hue = [...type].reduce((sum, letter) => (sum * 47 + letter.charCodeAt(0) * 13) % 360, 0);
  return styled(h("span", { class: "label" }, h("small", {}, h("bdi", {}, type), note), h("bdi", {}, name)), {
    "--hue": String(hue),
  });
}

export function classOf({ kind, condition }: Omit<Link, "parent">): string {
  return `edge ${kind === "partOf" ? "part" : kind === "memberOf" && condition === "" ? "member" : "conditional"}`;
}

export function edge(link: Link, d: string, more = ""): SVGElement {
  return svg(
    "path",
    { d, class: `${classOf(link)} ${more}` },
    svg("title", {}, `${link.kind} ${link.parent} ${link.condition}`),
  );
}

export function legend(): HTMLElement {
  const key = (kind: string, condition: string, text: string) =>
    h(
      "small",
      {},
      svg(
        "svg",
        { width: 30, height: 8, "aria-hidden": "true" },
        svg("path", { d: "M1 4 H29", class: classOf({ kind, condition }) }),
      ),
      text,
    );
  return h(
    "p",
    { class: "legend" },
    key("partOf", "", "part of (composition)"),
    key("memberOf", "", "member of (aggregation)"),
    key("memberOf", "when", "member on a condition"),
  );
}
