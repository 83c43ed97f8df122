import { setTimeout } from "node:timers/promises";
import type { Log } from "../../platform/log.js";
import { endpointReader } from "./endpoint-reader.js";
import type { FactSource } from "./fact-source.js";
import { fileReader } from "./file-reader.js";
import { Poller } from "./poller.js";
import { type FactKeeper, SourcedFacts } from "./sourced-facts.js";

const FIRST_READS = 1000;

/** Keeps a node's facts equal to what its sources say. */
export class FactSources {
  readonly #pollers: Poller[];

  constructor(sources: FactSource[], keeper: FactKeeper, log: Log) {
    const facts = new SourcedFacts(keeper, log);
    this.#pollers = sources.map((source) => {
      const { from, since } = source;
      return new Poller(source, from instanceof URL ? endpointReader(from) : fileReader(from, since), facts, log);
    });
  }

  get size(): number {
    return this.#pollers.length;
  }

  get failing(): number {
    return this.#pollers.filter((poller) => !poller.isWorking).length;
  }

  /** Waits a moment for the first reads, so that a restart does not deny for want of facts that are at hand. */
  async start(): Promise<void> {
    const reads = Promise.all(this.#pollers.map((poller) => poller.start()));
    await Promise.race([reads, setTimeout(FIRST_READS, undefined, { ref: false })]);
  }

  stop(): void {
    for (const poller of this.#pollers) poller.stop();
  }
}
