import { hash } from "node:crypto";
import { EventEmitter } from "node:events";
import { Unknown } from "../../engine/conditions/cel/values.js";
import { InputError, messageOf } from "../../engine/errors.js";
import { Book } from "../../engine/history/book.js";
import type { Histories } from "../../engine/history/history.js";
import { PURGE_ROUND, planPurge, takeSteps } from "../../engine/history/purge.js";
import type { Answer, Memory, Question, Write } from "../../engine/history/question.js";
import { randomSecret } from "../digest.js";
import type { Log } from "../log.js";
import { StorageError } from "../sqlite/database-file.js";
import type { SqliteRows } from "../sqlite/sqlite-rows.js";
import { SureClock } from "./sure-clock.js";

export interface HistoryOptions {
  /** In bytes. */
  historyLimit: number;
  /** How long a `requestId` is remembered, in milliseconds. */
  retryWindow: number;
}

/** What a keeper needs to know of the server that it runs in. */
export interface Surroundings {
  now(): number | undefined;
  histories(): Histories | undefined;
  log: Log;
}

interface Job {
  work(): unknown;
  resolve(value: unknown): void;
  reject(error: unknown): void;
}

const [SECRET, CLOCK, PROBE] = ["secret", "clock", "probe"];
// Other callers wait while a group is worked on and written.
const LARGEST_GROUP = 256;
const TEND_EVERY = 1000;
// More than most groups write, so that a disk with a few free blocks is not taken for mended.
const PROBE_BYTES = 512 * 1024;

/**
 * Keeps a book on disk. Work is done in groups, each in one transaction and without yielding, so nothing outside a
 * group ever sees what is not on disk. It emits `rollback` when a group has failed, before that group is run again
 * with history unknown; `commit` when one has been written; and `state` when history fails or is mended.
 */
export class Keeper extends EventEmitter<{ commit: []; rollback: []; state: [] }> implements Memory {
  readonly book: Book;
  readonly #jobs: Job[] = [];
  readonly #clock: SureClock;
  #savedTime = 0;
  #failure: Unknown | undefined;
  #full: Unknown | undefined;
  #timer: NodeJS.Timeout | undefined;
  #isClosed = false;

  constructor(
    readonly rows: SqliteRows,
    readonly options: HistoryOptions,
    readonly surroundings: Surroundings,
  ) {
    super();
    this.#clock = new SureClock(rows.get(CLOCK));
    this.book = new Book(rows, { sign: (text) => this.#sign(text), step: (work) => this.#step(work) });
    this.#measure();
    this.#tendAfter(TEND_EVERY);
  }

  /** Why history cannot be written, if it cannot. */
  get trouble(): Unknown | undefined {
    return this.#failure ?? this.#full;
  }

  /** Whether work is waiting, which a read should come after. */
  get isBusy(): boolean {
    return this.#jobs.length > 0;
  }

  answer(question: Question, now: number): Answer | Unknown {
    try {
      return this.trouble ?? this.book.answer(question, now);
    } catch (error) {
      if (this.rows.isInStep || !(error instanceof StorageError)) throw error;
      return this.#fail(error);
    }
  }

  /** A release frees room, so the size limit does not stop it. */
  refusal({ kind }: Write): Unknown | undefined {
    return kind === "release" ? this.#failure : this.trouble;
  }

  /** Resolves once what `work` wrote is on disk. It may refuse with an InputError, but only before it writes. */
  submit<T>(work: () => T): Promise<T> {
    return new Promise((resolve, reject) => {
      if (this.#jobs.push({ work, resolve, reject }) === 1) setImmediate(() => this.#runGroup());
    });
  }

  close(): void {
    while (this.#jobs.length > 0) this.#runGroup();
    this.#isClosed = true;
    clearTimeout(this.#timer);
  }

  #runGroup(): void {
    const jobs = this.#jobs.splice(0, LARGEST_GROUP);
    if (this.#jobs.length > 0) setImmediate(() => this.#runGroup());
    if (jobs.length === 0) return;
    let endings: (() => void)[];
    try {
      endings = this.#step(() => jobs.map((job) => attempt(job, isRefusal)));
    } catch (error) {
      this.#fail(error);
      // One that cannot do without writing is told why the group failed.
      const why = (own: unknown) => (own instanceof StorageError && error instanceof StorageError ? error : own);
      endings = jobs.map((job) => attempt({ ...job, reject: (own) => job.reject(why(own)) }, () => true));
    }
    for (const end of endings) end();
  }

  #step<T>(work: () => T): T {
    const { rows } = this;
    if (rows.isInStep) return work();
    let result: T;
    try {
      result = rows.step(() => {
        const value = work();
        if (rows.hasWritten) this.#saveTime();
        return value;
      });
    } catch (error) {
      this.emit("rollback");
      throw error;
    }
    if (rows.hasWritten) this.#measure();
    this.emit("commit");
    return result;
  }

  #saveTime(): void {
    const time = this.#clock.read(this.surroundings.now());
    if (time === undefined || Math.abs(time - this.#savedTime) < TEND_EVERY) return;
    this.rows.put(CLOCK, time);
    this.#savedTime = time;
  }

  #sign(text: string): string {
    let secret = this.rows.get<string>(SECRET);
    if (secret === undefined) {
      secret = randomSecret();
      this.rows.put(SECRET, secret, true);
    }
    // SHA-3 needs no HMAC around it to sign, and that would cost twice as much.
    return hash("sha3-256", secret + text, "base64url").slice(0, 16);
  }

  #measure(): void {
    const { historyLimit } = this.options;
    const isFull = this.rows.usedBytes() >= historyLimit;
    if (isFull === (this.#full !== undefined)) return;
    const why = `history is full: it has reached its size limit of ${historyLimit} bytes (--history-limit)`;
    this.#full = isFull ? new Unknown(why) : undefined;
    if (isFull) this.surroundings.log.error(`${why}; requests that need it are denied until entries expire`);
    else this.surroundings.log.info("history has room again");
    this.emit("state");
  }

  #fail(error: unknown): Unknown {
    const wasFailing = this.#failure !== undefined;
    this.#failure = new Unknown(error instanceof InputError ? error.message : "history failed; see the log");
    if (!wasFailing) {
      this.surroundings.log.error({ error: messageOf(error) }, "history failed; requests that need it are denied");
      this.emit("state");
    }
    return this.#failure;
  }

  #tendAfter(ms: number): void {
    if (!this.#isClosed) this.#timer = setTimeout(() => this.#tend(), ms).unref();
  }

  /** Purges a round, and sees whether a disk that failed takes writes again. */
  #tend(): void {
    let removed = 0;
    try {
      const [now, histories] = [this.#clock.read(this.surroundings.now()), this.surroundings.histories()];
      const steps =
        now !== undefined && histories ? planPurge(this.book, histories, now, this.options.retryWindow) : [];
      if (steps.length > 0) removed = this.#step(() => takeSteps(steps));
      if (this.#failure) this.#probe();
    } catch (error) {
      this.#fail(error);
    }
    this.#tendAfter(removed >= PURGE_ROUND ? 0 : TEND_EVERY);
  }

  #probe(): void {
    this.#step(() => this.rows.put(PROBE, " ".repeat(PROBE_BYTES)));
    this.#step(() => this.rows.delete(PROBE));
    this.#failure = undefined;
    this.surroundings.log.info("history can be written again");
    this.emit("state");
  }
}

function isRefusal(error: unknown): boolean {
  return error instanceof InputError && !(error instanceof StorageError);
}

/** Does a job's work, and gives the way to tell its caller. An error that is not `isItsOwn` fails the whole group. */
function attempt({ work, resolve, reject }: Job, isItsOwn: (error: unknown) => boolean): () => void {
  try {
    const value = work();
    return () => resolve(value);
  } catch (error) {
    if (!isItsOwn(error)) throw error;
    return () => reject(error);
  }
}
