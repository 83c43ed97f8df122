import { Policy } from "../engine/policy/policy.js";
import type { Log } from "../platform/log.js";
import { PolicyFilesError, summarize } from "../platform/policy-files/diagnostic.js";
import { planFiles } from "../platform/policy-files/load-policy.js";
import type { PolicyFiles } from "../platform/policy-files/policy-files.js";
import { PolicyWatcher } from "../platform/policy-files/policy-watcher.js";

const MOST_ERRORS_LOGGED = 50;

/** A stand-alone agent's policy, kept equal to the last good state of its files. */
export class LocalPolicy {
  readonly policy = new Policy();
  readonly #watcher: PolicyWatcher;

  /** Throws a PolicyFilesError if the files are bad from the start, as there is no good policy to keep. */
  constructor(
    path: string,
    private readonly log: Log,
  ) {
    this.#watcher = new PolicyWatcher(path, (file, bytes) => log.info({ file, bytes }, "reading a large policy file"));
    this.policy.commit(planFiles(this.policy, this.#watcher.read()));
  }

  watch(): void {
    this.#watcher.start(
      (files) => this.#reload(files),
      (error) => {
        const details =
          error instanceof PolicyFilesError
            ? { errors: error.diagnostics.slice(0, MOST_ERRORS_LOGGED).map(summarize) }
            : { err: error };
        this.log.error({ version: this.policy.version, ...details }, "policy refused; keeping the last good one");
      },
    );
  }

  stop(): void {
    this.#watcher.stop();
  }

  #reload(files: PolicyFiles): void {
    const draft = planFiles(this.policy, files);
    if (draft.edits.size > 0) this.policy.commit(draft);
    this.log.info({ version: this.policy.version, changed: draft.edits.size }, "policy reloaded");
  }
}
