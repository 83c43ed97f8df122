import { type Child, fill, h, onWidth, placed, styled, svg } from "../dom.js";
import { empty, problem } from "../parts.js";
import { splitId } from "../words.js";
import { edge, label } from "./box.js";
import type { Lights } from "./lights.js";
import { type Layout, layOut } from "./tree-layout.js";
import type { Spot, TreeModel } from "./tree-model.js";

const COMPACT = new Intl.NumberFormat("en", { notation: "compact" });

/** The hierarchy as boxes and lines. It draws only what is open, so the size of the policy does not matter. */
export class Tree {
  readonly element = h("div", { class: "tree" });
  #spots: Spot[] = [];
  #selected: string | undefined;
  /** The key of the spot that the keyboard is at. */
  #cursor: string | undefined;
  #cursorBox: HTMLElement | undefined;

  constructor(
    private readonly model: TreeModel,
    private readonly onSelect: (id: string) => void,
    private readonly lights?: Lights,
  ) {
    onWidth(this.element, () => this.#draw());
  }

  pointAt(id: string): void {
    this.#selected = id;
    this.#cursor = this.model.spots().find(({ branch }) => branch?.id === id)?.key;
    this.#draw();
  }

  focus(): void {
    this.#cursorBox?.focus();
  }

  #draw(): void {
    const hadFocus = this.element.contains(document.activeElement);
    const spots = this.model.spots();
    const cursor = spots.find(({ key }) => key === this.#cursor) ?? spots[0];
    const layout = layOut(spots, this.element.clientWidth, (spot) => this.#widthOf(spot));
    const { width, height, frames } = layout;
    const boxes = [...frames].map(([spot, frame]) =>
      placed(this.#box(spot, spot === cursor), frame.x, frame.y, frame.width),
    );
    // Where lines share a trunk, a lit one goes on top and a faint one below.
    const layerOf = (line: Element) => Number(line.matches(".lit")) - Number(line.matches(".implied"));
    const lines = spots.flatMap((spot) => this.#line(spot, layout) ?? []).sort((a, b) => layerOf(a) - layerOf(b));
    const canvas = h(
      "div",
      { role: "tree", "aria-label": "Hierarchy" },
      svg("svg", { width, height, "aria-hidden": "true" }, lines),
      boxes,
    );
    fill(
      this.element,
      cursor
        ? styled(canvas, { width: `${width}px`, height: `${height}px` })
        : empty("There are no resources that you may read."),
    );
    this.#spots = spots;
    this.#cursorBox = cursor && boxes[spots.indexOf(cursor)];
    if (hadFocus) this.focus();
    else if (this.#cursor) this.#cursorBox?.scrollIntoView({ block: "nearest", inline: "nearest" });
  }

  #noteOf({ branch }: Spot): string {
    const winner = this.lights?.winners.get(branch?.id ?? "");
    return [...(branch?.marks ?? []), ...(winner ? [winner.effect] : [])].map((note) => ` · ${note}`).join("");
  }

  #widthOf(spot: Spot): number {
    const [type, name] = splitId(spot.branch?.id ?? this.#restOf(spot));
    const text = Math.max(name.length * 7.9, (type + this.#noteOf(spot)).length * 6.4);
    return Math.min(260, Math.max(70, text + 24) + (spot.branch?.children ? 40 : 0));
  }

  #restOf({ parent }: Spot): string {
    return `${this.model.restOf(parent)?.toLocaleString("en") ?? "Show"} more`;
  }

  #line(spot: Spot, { frames, line }: Layout): SVGElement | undefined {
    const [from, to] = [spot.parent && frames.get(spot.parent), frames.get(spot)];
    const links = spot.branch?.links.filter(({ parent }) => parent === spot.parent?.branch?.id) ?? [];
    const link = links.find(({ kind }) => kind === "partOf") ?? links.find(({ condition }) => !condition) ?? links[0];
    if (!from || !to) return undefined;
    if (!link) return svg("path", { d: line(from, to, true), class: "edge implied" });
    const sides = this.lights?.sidesOfEdge(spot.branch?.id ?? "", link.parent) ?? [];
    return edge(link, line(from, to, link.kind === "partOf"), sides.length > 0 ? `lit ${sides.join(" ")}` : "");
  }

  #box(spot: Spot, isCursor: boolean): HTMLElement {
    const { branch, isOpen, depth } = spot;
    const id = branch?.id ?? "";
    const [sides, winner] = [this.lights?.sides.get(id), this.lights?.winners.get(id)];
    const classes = [
      branch ? "box" : "box rest",
      ...(branch?.marks ?? []),
      sides && ["lit", ...sides],
      winner && ["winner", winner.effect],
    ];
    const kind = branch?.links.find(({ parent }) => parent === spot.parent?.branch?.id)?.kind;
    const toggle =
      !!branch?.children &&
      h("span", { class: "toggle" }, `${COMPACT.format(branch.children)}${branch.hasMore ? "+" : ""}`);
    const content: Child = branch ? [label(id, this.#noteOf(spot)), toggle] : this.#restOf(spot);
    const box = h(
      "div",
      {
        role: "treeitem",
        class: classes.flat().filter(Boolean).join(" "),
        tabindex: isCursor ? 0 : -1,
        title: branch && (winner ? `${id}, a scope of ${winner.id}` : id),
        "aria-label": branch?.id,
        "aria-description": `${kind ?? ""}${this.#noteOf(spot)}`,
        "aria-level": depth + 1,
        "aria-expanded": toggle && String(isOpen),
        "aria-selected": String(id === this.#selected),
      },
      content,
    );
    box.addEventListener("click", ({ target }) => (target === toggle ? this.#toggle(spot) : this.#press(spot)));
    box.addEventListener("keydown", (event) => this.#onKey(event, spot));
    return box;
  }

  #onKey(event: KeyboardEvent, spot: Spot): void {
    const index = this.#spots.indexOf(spot);
    const moveTo = (other: Spot | undefined) => {
      this.#cursor = (other ?? spot).key;
      this.#draw();
    };
    const act = new Map<string, () => unknown>([
      ["ArrowDown", () => moveTo(this.#spots[index + 1])],
      ["ArrowUp", () => moveTo(this.#spots[index - 1])],
      ["ArrowRight", () => (spot.isOpen ? moveTo(this.#spots[index + 1]) : this.#toggle(spot))],
      ["ArrowLeft", () => (spot.isOpen ? this.#toggle(spot) : moveTo(spot.parent))],
      ["Home", () => moveTo(this.#spots[0])],
      ["End", () => moveTo(this.#spots.at(-1))],
      ["Enter", () => this.#press(spot)],
      [" ", () => this.#toggle(spot)],
    ]).get(event.key);
    if (!act || event.altKey || event.metaKey) return;
    event.preventDefault();
    act();
  }

  async #press(spot: Spot): Promise<void> {
    this.#cursor = spot.key;
    if (spot.branch) {
      this.#selected = spot.branch.id;
      this.onSelect(spot.branch.id);
    }
    this.#draw();
    if (!spot.isOpen) await this.#toggle(spot);
  }

  async #toggle(spot: Spot): Promise<void> {
    if (spot.branch?.children === 0) return;
    const before = new Set(this.#spots.map(({ key }) => key));
    this.#cursor = spot.key;
    try {
      if (spot.isOpen) this.model.close(spot);
      else await this.model.open(spot);
      if (!spot.branch) this.#cursor = this.model.spots().find(({ key }) => !before.has(key))?.key ?? spot.parent?.key;
      this.#draw();
    } catch (error) {
      this.model.close(spot);
      this.#draw();
      this.element.prepend(problem(error));
    }
  }
}
