import { InputError } from "../../engine/errors.js";
import type { Histories, History } from "../../engine/history/history.js";
import { type HistoryPage, type HistoryQuery, historyNamed, listHistory } from "../../engine/history/listing.js";
import { planRetirement, takeSteps } from "../../engine/history/purge.js";
import type { Keeper } from "./keeper.js";

export interface Clearing {
  name: string;
  /** Canonical JSON. */
  key: string | undefined;
  /** In place of a key: all that earlier forms of the history left. */
  earlier: boolean;
}

/** `history show` and `history clear`, the same on an agent and on the control plane. */
export class HistoryAdministration {
  constructor(
    private readonly keeper: Keeper,
    /** Throws if the history is not kept here. */
    private readonly checkScope: (history: History) => void,
  ) {}

  show(query: HistoryQuery): Promise<HistoryPage> {
    return this.keeper.submit(() => listHistory(this.keeper.book, this.#named(query.name), query, this.#now()));
  }

  /** Logs it, and returns how many entries went. */
  async clear({ name, key, earlier }: Clearing, by: object = {}): Promise<number> {
    const { keeper } = this;
    if (earlier === (key !== undefined)) throw new InputError("give either a key or --earlier");
    const removed =
      key === undefined
        ? await this.#retire(name)
        : await keeper.submit(() => keeper.book.release(this.#named(name), key, undefined, this.#now()));
    // A warning, so that a quiet log level still has it.
    keeper.surroundings.log.warn(
      { history: name, key: key && JSON.parse(key), earlier, removed, ...by },
      "history cleared",
    );
    return removed;
  }

  async #retire(name: string): Promise<number> {
    const { keeper } = this;
    const hasSeries = await keeper.submit(() => keeper.book.series.all().some(([, record]) => record.name === name));
    // A slip in the name must not look like a history that had nothing left.
    if (!hasSeries) historyNamed(this.#histories(), name);
    for (let removed = 0; ; ) {
      const round = await keeper.submit(() => takeSteps(planRetirement(keeper.book, this.#histories(), name)));
      if (round === 0) return removed;
      removed += round;
    }
  }

  #histories(): Histories | undefined {
    return this.keeper.surroundings.histories();
  }

  #named(name: string): History {
    const history = historyNamed(this.#histories(), name);
    this.checkScope(history);
    return history;
  }

  #now(): number {
    const now = this.keeper.surroundings.now();
    if (now === undefined) throw new InputError("the clock is not trusted, so it is not known which entries count");
    return now;
  }
}
