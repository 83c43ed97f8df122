import type { Position } from "../../answers.js";

export const METRES_PER_DEGREE = 111_195;
/** In degrees: what is shown around a single point. */
const LEAST_SPAN = 0.002;

/** The part of the globe that a map shows. Longitudes shrink by the latitude of its centre. */
export class Viewport {
  centre: Position = [0, 0];
  /** Pixels for a degree of latitude. */
  scale = 2;
  width = 600;
  height = 400;

  get lonScale(): number {
    return this.scale * Math.max(0.2, Math.cos((this.centre[1] * Math.PI) / 180));
  }

  /** The whole turns that bring a longitude nearest to the centre. */
  turnsFor(lon: number): number {
    return 360 * Math.round((this.centre[0] - lon) / 360);
  }

  project([lon, lat]: Position, turns = this.turnsFor(lon)): [x: number, y: number] {
    return [
      this.width / 2 + (lon + turns - this.centre[0]) * this.lonScale,
      this.height / 2 - (lat - this.centre[1]) * this.scale,
    ];
  }

  fit(points: Position[]): void {
    const shown: Position[] =
      points.length > 0
        ? points
        : [
            [-179, -60],
            [179, 75],
            [0, 0],
          ];
    const lats = shown.map(([, lat]) => lat).sort((a, b) => a - b);
    const lons = shown.map(([lon]) => ((lon % 360) + 360) % 360).sort((a, b) => a - b);
    // The widest gap between longitudes is left off the map, wherever it is.
    const gaps = lons.map((lon, at) => ({ west: lon, gap: lon - (lons[at - 1] ?? (lons.at(-1) ?? 0) - 360) }));
    const { west, gap } = gaps.reduce((widest, each) => (each.gap > widest.gap ? each : widest));
    const [south = 0, north = 0, wide] = [lats[0], lats.at(-1), 360 - gap];
    this.centre = [west + wide / 2, (south + north) / 2];
    this.scale *=
      0.75 *
      Math.min(
        this.width / this.lonScale / Math.max(wide, LEAST_SPAN),
        this.height / this.scale / Math.max(north - south, LEAST_SPAN),
      );
  }

  pan(x: number, y: number): void {
    this.centre = [this.centre[0] + x / this.lonScale, Math.max(-90, Math.min(90, this.centre[1] - y / this.scale))];
  }

  zoom(factor: number): void {
    this.scale = Math.max(0.5, Math.min(2e6, this.scale * factor));
  }
}

/** The largest of 1, 2, 5, 10, 20 and so on that is no more than this. */
export function roundStep(most: number): number {
  const unit = 10 ** Math.floor(Math.log10(most));
  return unit * ([5, 2].find((times) => times * unit <= most) ?? 1);
}
