import { InputError } from "../engine/errors.js";
import { Policy } from "../engine/policy/policy.js";
import { startsEmpty } from "../engine/review/histories.js";
import type { Log } from "../platform/log.js";
import { planFiles } from "../platform/policy-files/load-policy.js";
import type { PolicyFiles } from "../platform/policy-files/policy-files.js";
import { logRefusal } from "../platform/policy-files/policy-log.js";
import { PolicyWatcher } from "../platform/policy-files/policy-watcher.js";
import type { PolicySource } from "./policy-source.js";

/** A stand-alone agent's policy, kept equal to the last good state of its files. */
export class LocalPolicy implements PolicySource {
  readonly policy = new Policy();
  readonly node = undefined;
  readonly calls = undefined;
  readonly #watcher: PolicyWatcher;

  /** Throws a PolicyFilesError if the files are bad from the start, as there is no good policy to keep. */
  constructor(
    path: string,
    private readonly log: Log,
  ) {
    this.#watcher = new PolicyWatcher(path, log);
    this.policy.commit(planFiles(this.policy, this.#watcher.read()));
  }

  now(): number {
    return Date.now();
  }

  /** It is its own source of policy, so that is always current. */
  linkAge(): number {
    return 0;
  }

  importBundle(): never {
    throw new InputError("a stand-alone agent takes its policy from files, and no bundle");
  }

  async start(onChange: () => void): Promise<void> {
    this.#watcher.start(
      (files) => this.#reload(files, onChange),
      (error) => logRefusal(this.log, this.policy.version, error),
    );
  }

  stop(): void {
    this.#watcher.stop();
  }

  #reload(files: PolicyFiles, onChange: () => void): void {
    const draft = planFiles(this.policy, files);
    for (const warning of startsEmpty(draft)) this.log.warn(warning);
    if (draft.edits.size > 0) this.policy.commit(draft);
    onChange();
    this.log.info({ version: this.policy.version, changed: draft.edits.size }, "policy reloaded");
  }
}
