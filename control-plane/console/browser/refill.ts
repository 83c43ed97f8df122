import { type Child, fill } from "./dom.js";

const FOCUSABLE = "a, button, summary, [tabindex]";
// A picture is drawn only once it has been laid out.
const MOST_FRAMES = 3;

const nameOf = (element: Element) => element.ariaLabel ?? element.firstChild?.textContent;

/** As `fill`, but what was open stays open, and the keyboard keeps its place. */
export function refill(element: Element, ...children: Child[]): void {
  const opened = [...element.querySelectorAll("details")].map(({ open }) => open);
  const focused = document.activeElement;
  const alike = (other: Element) =>
    [...element.querySelectorAll<HTMLElement>(FOCUSABLE)].filter(
      (each) => each.role === other.role && nameOf(each) === nameOf(other),
    );
  const place = focused ? alike(focused).indexOf(focused as HTMLElement) : -1;
  fill(element, children);
  const details = element.querySelectorAll("details");
  if (details.length === opened.length) for (const [at, each] of details.entries()) each.open ||= opened[at] === true;
  if (!focused || place < 0) return;
  const refocus = (frames: number) => {
    if (document.activeElement !== document.body) return;
    alike(focused)[place]?.focus({ preventScroll: true });
    if (frames > 0) requestAnimationFrame(() => refocus(frames - 1));
  };
  refocus(MOST_FRAMES);
}
