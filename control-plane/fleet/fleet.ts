import { EventEmitter } from "node:events";
import { endOf } from "../../engine/policy/revocations.js";
import { digestOf } from "../../platform/digest.js";
import type { Log } from "../../platform/log.js";
import type { Ledger } from "../changes/ledger.js";
import { Refusal } from "../errors.js";
import type { NodeStatus, Write } from "../store/store.js";
import type { Member } from "../trust/nodes.js";
import { Link, type LinkContext, type LinkStream } from "./link.js";
import { Updates } from "./updates.js";

const SAVE_EVERY = 10_000;

/** The agents that are connected. It emits `change` with the id of a node that reported, came or went. */
export class Fleet extends EventEmitter<{ change: [node: string] }> {
  readonly updates: Updates;
  readonly #links = new Map<string, Link>();
  /** Statuses newer than the store's. Saving each heartbeat would make the disk the limit on a fleet's size. */
  readonly #unsaved = new Map<string, NodeStatus>();
  readonly #context: LinkContext;
  readonly #saver = setInterval(() => this.#save(), SAVE_EVERY).unref();

  constructor(
    private readonly ledger: Ledger,
    heartbeat: number,
    private readonly log: Log,
    answer: LinkContext["answer"],
  ) {
    super();
    this.setMaxListeners(0);
    this.updates = new Updates(ledger);
    this.#context = {
      ledger,
      updates: this.updates,
      heartbeat,
      log,
      answer,
      onReport: (link) => this.#note(link),
      onClose: (link) => this.#drop(link),
    };
    ledger.on("version", () => {
      for (const link of this.#links.values()) link.pump();
    });
  }

  accept(member: Member, stream: LinkStream): void {
    this.#links.get(member.node)?.close("the node connected again");
    this.#links.set(member.node, new Link(member, stream, this.#context));
  }

  linkOf(node: string): Link | undefined {
    const link = this.#links.get(node);
    return link?.isGreeted ? link : undefined;
  }

  /** The links of these nodes, or of all, that can be resynced: they are ahead, and have said what they hold. */
  ahead(nodes: string[]): Link[] {
    const canResync = (link: Link) => link.ahead && link.held !== undefined;
    if (nodes.length === 0) return [...this.#links.values()].filter(canResync);
    return nodes.map((node) => {
      const link = this.linkOf(node);
      if (link && canResync(link)) return link;
      throw new Refusal(
        "FAILED_PRECONDITION",
        `${node} is not ${link ? "ahead" : "connected"}, so it cannot be resynced`,
      );
    });
  }

  retire(node: string): void {
    this.#links.get(node)?.retire();
    this.#unsaved.delete(node);
  }

  /** The last that was heard from each node. */
  async statuses(): Promise<Map<string, NodeStatus>> {
    return new Map([...(await this.ledger.store.list("statuses")), ...this.#unsaved]);
  }

  /** The ids that an agent which is ahead would stop denying if it were taken back to the latest version. */
  revocationsLostBy(link: Link): string[] {
    const now = Date.now();
    const ends = new Map(
      this.ledger
        .revocationsAfter(0)
        .flatMap(({ id, until }) => [id, digestOf(id)].map((name) => [name, endOf(until)])),
    );
    const lost = (link.held ?? []).filter(({ id, until }) => endOf(until) > Math.max(now, ends.get(id) ?? now));
    return [...new Set(lost.map(({ id }) => id))].sort();
  }

  async close(): Promise<void> {
    clearInterval(this.#saver);
    for (const link of this.#links.values()) link.close("the control plane is stopping");
    await this.#save();
  }

  #note(link: Link): void {
    if (link.isGreeted) this.#unsaved.set(link.member.node, link.status);
    this.emit("change", link.member.node);
  }

  #drop(link: Link): void {
    if (this.#links.get(link.member.node) === link) this.#links.delete(link.member.node);
    this.#note(link);
  }

  async #save(): Promise<void> {
    const saving = [...this.#unsaved];
    if (saving.length === 0) return;
    try {
      await this.ledger.store.write(saving.map(([node, status]): Write => ["statuses", node, status]));
      for (const [node, status] of saving) if (this.#unsaved.get(node) === status) this.#unsaved.delete(node);
    } catch (error) {
      this.log.error({ err: error }, "cannot save the agents' statuses");
    }
  }
}
