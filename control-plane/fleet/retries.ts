import type { Report } from "../../proto/fleet.js";
import type { Sender } from "./sender.js";

const LONGEST_PAUSE = 5 * 60_000;

/** When an agent that could not apply an update is sent one again. */
export class Retries {
  /** The update that the agent could not apply, and when to try again. */
  refused: { version: number; isSmall: boolean; until: number } | undefined;
  #failures = 0;

  constructor(private readonly heartbeat: number) {}

  /** Takes the report that an update has ended, well or not. */
  note({ version, isSmall }: Sender, { failed, needsSnapshot }: Report): void {
    this.#failures = failed ? this.#failures + 1 : 0;
    // What failed once will mostly fail again, and each try costs a poor link the whole update.
    const isWorthTryingNow = !failed || (needsSnapshot && this.#failures === 1);
    const until = performance.now() + Math.min(LONGEST_PAUSE, this.heartbeat * 2 ** (this.#failures - 1));
    this.refused = isWorthTryingNow ? undefined : { version, isSmall, until };
  }

  isPaused(latest: number): boolean {
    const { refused } = this;
    if (!refused || performance.now() >= refused.until) return false;
    // A newer version may be the cure, and is tried at once if that is cheap.
    return !refused.isSmall || refused.version === latest;
  }
}
