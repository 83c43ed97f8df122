import { BOX_HEIGHT } from "./box.js";
import type { Spot } from "./tree-model.js";

const ROW = BOX_HEIGHT + 10;
const [GAP, INDENT, MARGIN] = [36, 26, 6];
const NARROW = 620;

export interface Frame {
  x: number;
  y: number;
  width: number;
}

export interface Layout {
  frames: Map<Spot, Frame>;
  width: number;
  height: number;
  line(parent: Frame, child: Frame, isPart: boolean): string;
}

/** In columns where there is room, else indented. Opening a box never moves it, or what is above it. */
export function layOut(spots: Spot[], room: number, widthOf: (spot: Spot) => number): Layout {
  const isNarrow = room < NARROW;
  const columns: number[] = [];
  for (const spot of spots) columns[spot.depth] = Math.max(columns[spot.depth] ?? 0, widthOf(spot));
  const leftOf = (depth: number) => columns.slice(0, depth).reduce((sum, width) => sum + width + GAP, 0);
  const frames = new Map<Spot, Frame>();
  const lastRows: number[] = [];
  let [row, right] = [-1, 0];
  spots.forEach((spot, index) => {
    const isFirstChild = spot.parent !== undefined && spots[index - 1] === spot.parent;
    // What stands for more children goes right under the last, beside all that is open below that.
    const above = isNarrow || spot.branch ? row : (lastRows[spot.depth] ?? row);
    const own = isFirstChild && !isNarrow ? row : above + 1;
    [row, lastRows[spot.depth]] = [Math.max(row, own), own];
    const x = MARGIN + (isNarrow ? spot.depth * INDENT : leftOf(spot.depth));
    const width = isNarrow ? Math.min(widthOf(spot), Math.max(150, room - x - MARGIN)) : (columns[spot.depth] ?? 0);
    frames.set(spot, { x, y: MARGIN + own * ROW, width });
    right = Math.max(right, x + width);
  });
  return { frames, width: right + MARGIN, height: (row + 1) * ROW + MARGIN, line: isNarrow ? fromBelow : fromSide };
}

// Parts and members hang from trunks of their own, so that a solid line never covers a dashed one.

function fromBelow(parent: Frame, child: Frame, isPart: boolean): string {
  return `M${parent.x + (isPart ? 16 : 8)} ${parent.y + BOX_HEIGHT} ${elbow(child)}`;
}

function fromSide(parent: Frame, child: Frame, isPart: boolean): string {
  const start = `M${parent.x + parent.width} ${parent.y + BOX_HEIGHT / 2 + (isPart || parent.y === child.y ? 0 : 8)}`;
  return parent.y === child.y ? `${start} H${child.x}` : `${start} h${isPart ? 14 : 4} q6 0 6 6 ${elbow(child)}`;
}

function elbow({ x, y }: Frame): string {
  return `V${y + BOX_HEIGHT / 2 - 6} q0 6 6 6 H${x}`;
}
