import { statSync } from "node:fs";
import type { Log } from "../log.js";
import { causeOf } from "../system-error.js";
import { findPolicyFiles } from "./find-files.js";
import { PolicyFiles } from "./policy-files.js";

const INTERVAL = 200;

/**
 * Reads a policy again whenever its files have changed and come to rest. It polls, because change events
 * miss swapped links, replaced folders and network mounts.
 */
export class PolicyWatcher {
  #attachments: string[] = [];
  #lastRead = "";
  #lastSeen = "";
  #timer: NodeJS.Timeout | undefined;

  constructor(
    private readonly path: string,
    private readonly log: Log,
  ) {}

  /** Reads the files, and again until they stood still meanwhile: a mix of old and new ones is nobody's policy. */
  read(): PolicyFiles {
    for (;;) {
      const files = this.#readIfStill(this.#fingerprint());
      if (files) return files;
    }
  }

  start(onChange: (files: PolicyFiles) => void, onError: (error: unknown) => void): void {
    const poll = () => {
      const started = performance.now();
      const seen = this.#fingerprint();
      // A large folder is looked at less often, to keep an idle agent idle.
      this.#timer = setTimeout(poll, Math.min(5000, Math.max(INTERVAL, 50 * (performance.now() - started)))).unref();
      const atRest = seen === this.#lastSeen;
      this.#lastSeen = seen;
      try {
        const files = atRest && seen !== this.#lastRead ? this.#readIfStill(seen) : undefined;
        if (files) onChange(files);
      } catch (error) {
        this.#lastRead = seen;
        onError(error);
      }
    };
    poll();
  }

  stop(): void {
    clearTimeout(this.#timer);
  }

  #readIfStill(before: string): PolicyFiles | undefined {
    const files = new PolicyFiles(this.path, (file, bytes) =>
      this.log.info({ file, bytes }, "reading a large policy file"),
    );
    const after = this.#fingerprint();
    // Files that areas name for the first time are watched from here on, which costs one more read.
    this.#attachments = files.attachments;
    if (after !== before || this.#fingerprint() !== before) return undefined;
    this.#lastRead = before;
    return files;
  }

  #fingerprint(): string {
    const describe = (file: string) => {
      const stats = statSync(file, { bigint: true, throwIfNoEntry: false });
      return `${file} ${stats?.ino} ${stats?.size} ${stats?.mtimeNs} ${stats?.ctimeNs}`;
    };
    try {
      return [...findPolicyFiles(this.path), ...this.#attachments].map(describe).join("\n");
    } catch (error) {
      return causeOf(error);
    }
  }
}
