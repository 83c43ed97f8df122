import { rmSync } from "node:fs";
import { join } from "node:path";
import { type Change, type Edit, keyOf } from "../../engine/policy/change.js";
import { Database } from "../../platform/sqlite/database.js";
import type { Schema } from "../../platform/sqlite/database-file.js";
import { seal } from "../../platform/sqlite/seal.js";
import type { Revocation } from "../../proto/fleet.js";
import type { Mark } from "../../proto/update.js";
import type { SavedClock } from "./clock.js";

/** All that a replica keeps beside its items. */
export interface ReplicaState {
  /** The digest of its control plane's CA. */
  authority: string;
  /** Absent until it has a policy. */
  mark?: Mark | undefined;
  slice: string;
  /** Revocations that came before the version that holds them, and the version that they reach. */
  early: Revocation[];
  revoked?: Mark | undefined;
}

interface Records {
  state: ReplicaState;
  clock: SavedClock;
}

const SCHEMA: Schema = {
  name: "an agent's replica",
  applicationId: 0x72686167,
  remedy: "it was left as it is; move it away, and the agent fetches the policy again",
  migrations: [
    `CREATE TABLE items (key TEXT PRIMARY KEY, sealed TEXT NOT NULL);
     CREATE TABLE records (name TEXT PRIMARY KEY, sealed TEXT NOT NULL)`,
  ],
};

/** An agent's copy of the policy, on disk. */
export class ReplicaFile {
  private constructor(private readonly database: Database) {}

  static async open(data: string): Promise<ReplicaFile> {
    return new ReplicaFile(await Database.open(join(data, "replica.db"), SCHEMA));
  }

  get path(): string {
    return this.database.file;
  }

  read<Name extends keyof Records>(name: Name): Records[Name] | undefined {
    const row = this.database.get("SELECT sealed FROM records WHERE name = ?", name);
    return row && this.database.unseal(row.sealed);
  }

  write<Name extends keyof Records>(name: Name, record: Records[Name]): void {
    this.database.run("INSERT OR REPLACE INTO records VALUES (?, ?)", name, seal(record));
  }

  items(): Edit[] {
    return this.database.all("SELECT sealed FROM items").map((row) => this.database.unseal(row.sealed));
  }

  /** Stores the edits and the state they lead to, together or not at all. */
  update(edits: Change, state: ReplicaState, { replacesAll }: { replacesAll: boolean }): void {
    const { database } = this;
    database.transaction(() => {
      if (replacesAll) database.exec("DELETE FROM items");
      for (const edit of edits) {
        const key = JSON.stringify(keyOf(edit));
        if (edit.definition === undefined) database.run("DELETE FROM items WHERE key = ?", key);
        else database.run("INSERT OR REPLACE INTO items VALUES (?, ?)", key, seal(edit));
      }
      this.write("state", state);
    });
    // What has left the node's slice must not linger on a device that may be stolen.
    if (replacesAll || edits.some((edit) => edit.definition === undefined)) database.emptyLog();
  }

  /** Deletes the files, as deleted rows would linger in them. It cannot be used afterwards. */
  wipe(): void {
    for (const suffix of ["", "-wal", "-wal.old"]) rmSync(this.path + suffix, { force: true });
  }

  close(): void {
    this.database.close();
  }
}
