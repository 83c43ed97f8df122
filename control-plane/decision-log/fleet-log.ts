import { join } from "node:path";
import type { Sight } from "../../engine/admin/sight.js";
import { InputError, messageOf } from "../../engine/errors.js";
import { pack, unpack } from "../../platform/decision-log/frames.js";
import { type DecisionLogOptions, Journal } from "../../platform/decision-log/journal.js";
import { type Origin, originOf, parseLine } from "../../platform/decision-log/line.js";
import { readPage } from "../../platform/decision-log/reading.js";
import type { Log } from "../../platform/log.js";
import type { DecisionPage, DecisionQuery } from "../../proto/decision-log.js";
import type { DecisionReceipt, DecisionShipment } from "../../proto/fleet.js";
import { Refusal } from "../errors.js";
import { shownDecision } from "./shown.js";

/** How far a node's shipments have got. It is in the same frame as they are, so a crash cannot part the two. */
interface Progress {
  mark: string;
  dropped: number;
}

type FleetJournal = Journal<Origin & Progress, [string, Progress][]>;

const LONGEST_MARK = 200;
// In bytes. More than an agent sends, and two fit in the smallest log.
const LARGEST_SHIPMENT = 384 * 1024;
const OFF = "it is turned off (--decision-log)";

/** The decisions of all nodes, in the order in which they arrived. If it fails, the rest of the control plane goes on. */
export class FleetLog {
  /** Why it takes no shipments, if it does not. */
  trouble: string | undefined = OFF;
  #journal: FleetJournal | undefined;
  #progress = new Map<string, Progress>();
  /** The nodes with a shipment under way. */
  readonly #busy = new Set<string>();

  private constructor(private readonly log: Log) {}

  static async open(options: DecisionLogOptions & { data: string }, log: Log): Promise<FleetLog> {
    const self = new FleetLog(log);
    if (options.decisionLog === 0) return self;
    try {
      self.#journal = await Journal.open(join(options.data, "fleet-decisions"), options, {
        recover(summary, notes) {
          self.#progress = new Map(summary);
          for (const { node, mark, dropped } of notes) self.#progress.set(node, { mark, dropped });
        },
        summarize: () => [...self.#progress],
      });
      self.trouble = undefined;
    } catch (error) {
      self.#fail(error);
    }
    return self;
  }

  get isFailing(): boolean {
    return this.trouble !== undefined && this.trouble !== OFF;
  }

  get extent(): { received: number; removed: number; bytes: number } {
    const { end = 0, start = 0, bytes = 0 } = this.#journal ?? {};
    return { received: end, removed: start, bytes };
  }

  /** For each node that has any: how many decisions it had to drop. */
  drops(): [string, number][] {
    return [...this.#progress].flatMap(([node, { dropped }]) => (dropped > 0 ? [[node, dropped]] : []));
  }

  /** Resolves once the shipment is on disk. One that does not follow the last is a repeat, and is left. */
  async take(node: string, shipment: DecisionShipment): Promise<DecisionReceipt> {
    const journal = this.#opened();
    if (this.#busy.has(node)) throw new InputError("the last shipment of decisions is still being written");
    this.#busy.add(node);
    try {
      const known = this.#progress.get(node) ?? { mark: "", dropped: 0 };
      const frame = shipment.mark && (shipment.after ?? "") === known.mark && (await frameOf(node, shipment, known));
      try {
        if (frame) await journal.append([frame], () => this.#advance(frame.note));
        await journal.sync();
      } catch (error) {
        throw this.#fail(error);
      }
      return { mark: (this.#progress.get(node) ?? known).mark };
    } finally {
      this.#busy.delete(node);
    }
  }

  async read(query: DecisionQuery, sight: Sight): Promise<DecisionPage> {
    const page = await readPage(this.#opened(), query, (entry) => shownDecision(sight, entry));
    return { ...page, dropped: Object.fromEntries(this.drops().filter(([node]) => sight.sees(node))) };
  }

  async close(): Promise<void> {
    await this.#journal?.close();
  }

  #opened(): FleetJournal {
    if (this.#journal) return this.#journal;
    throw new Refusal("FAILED_PRECONDITION", `the control plane has no decision log: ${this.trouble}`);
  }

  #advance({ node, mark, dropped }: Origin & Progress): void {
    const more = dropped - (this.#progress.get(node)?.dropped ?? 0);
    this.#progress.set(node, { mark, dropped });
    if (more > 0) this.log.warn({ node, dropped: more }, "a node had to drop decisions from its log");
    if (this.trouble) this.log.info("the decision log can be written again");
    this.trouble = undefined;
  }

  #fail(error: unknown): Error {
    const why = messageOf(error);
    if (why !== this.trouble) this.log.error({ error: why }, "cannot write the decision log; the nodes keep theirs");
    this.trouble = why;
    return new Error(`cannot write the decision log: ${why}`);
  }
}

/** A line that is not a decision counts as dropped. To refuse it would hold up all that follow. */
async function frameOf(node: string, shipment: DecisionShipment, known: Progress) {
  const malformed = new InputError("a shipment of decisions is malformed");
  const [mark, given, lost] = [shipment.mark ?? "", shipment.lines ?? new Uint8Array(), Number(shipment.dropped ?? 0)];
  if (mark.length > LONGEST_MARK || given.length > LARGEST_SHIPMENT || !Number.isSafeInteger(lost)) throw malformed;
  const lines = await unpack(given).catch(() => Promise.reject(malformed));
  const times = lines.map((line) => parseLine(line)?.time);
  const sound = lines.filter((_, at) => times[at] !== undefined);
  const dropped = known.dropped + lost + lines.length - sound.length;
  const packed = sound.length === lines.length ? given : await pack(sound);
  const origin = originOf(
    node,
    times.filter((time) => time !== undefined),
  );
  return { count: sound.length, note: { ...origin, mark, dropped }, packed };
}
