import { join } from "node:path";
import type { Frame } from "../../platform/decision-log/frames.js";
import { type DecisionLogOptions, Journal } from "../../platform/decision-log/journal.js";
import type { Origin } from "../../platform/decision-log/line.js";
import type { Extent, Progress, Shipment, Shipments } from "../decision-log/shipments.js";

const NOTHING_YET: Progress = { mark: "", dropped: 0 };

/** The fleet's decision log in files, beside a SQLite store. */
export class JournalShipments implements Shipments {
  private constructor(
    private readonly journal: Journal<Origin & Progress, [string, Progress][]>,
    readonly progress: Map<string, Progress>,
  ) {}

  static folderIn(data: string): string {
    return join(data, "fleet-decisions");
  }

  static async open(data: string, options: DecisionLogOptions): Promise<JournalShipments> {
    const progress = new Map<string, Progress>();
    const journal = await Journal.open<Origin & Progress, [string, Progress][]>(
      JournalShipments.folderIn(data),
      options,
      {
        recover(summary, notes) {
          for (const [node, known] of summary ?? []) progress.set(node, known);
          for (const { node, mark, dropped } of notes) progress.set(node, { mark, dropped });
        },
        summarize: () => [...progress],
      },
    );
    return new JournalShipments(journal, progress);
  }

  async progressOf(node: string): Promise<Progress> {
    await this.journal.sync();
    return this.progress.get(node) ?? NOTHING_YET;
  }

  async take({ after, ...frame }: Shipment): Promise<Progress> {
    const { node, mark, dropped } = frame.note;
    if (after === (this.progress.get(node) ?? NOTHING_YET).mark)
      await this.journal.append([frame], () => this.progress.set(node, { mark, dropped }));
    return this.progressOf(node);
  }

  async extent(): Promise<Extent> {
    const { end, start, bytes } = this.journal;
    return { received: end, removed: start, bytes };
  }

  async drops(): Promise<[string, number][]> {
    return [...this.progress].flatMap(([node, { dropped }]) => (dropped > 0 ? [[node, dropped]] : []));
  }

  frames(from: number, to: number, backwards?: boolean): AsyncGenerator<Frame<Origin>> {
    return this.journal.frames(from, to, backwards);
  }

  close(): Promise<void> {
    return this.journal.close();
  }
}
