import { join } from "node:path";
import { onTestFinished } from "vitest";
import { Changes } from "../../../control-plane/changes/changes.js";
import { Ledger } from "../../../control-plane/changes/ledger.js";
import { SqliteStore } from "../../../control-plane/store/sqlite-store.js";
import { createLog } from "../../../platform/log.js";
import { admin } from "../../../proto/admin.js";
import { folder } from "../../support/files.js";
import { wireItems } from "../../support/fleet.js";
import { ask } from "../../support/policies.js";

export const put = (id, definition = {}, section = "resources") => ({
  put: { section, id, definition: JSON.stringify(definition) },
});
export const remove = (id, section = "") => ({ delete: { section, id } });
export const addEdge = (child, parent, rest = {}) => ({ addEdge: { child, parent, ...rest } });
export const removeEdge = (child, parent) => ({ removeEdge: { child, parent } });
export const setAttribute = (id, name, value) => ({ setAttribute: { id, name, value: JSON.stringify(value) } });
export const revoke = (id, rest = {}) => ({ revoke: { id, ...rest } });

/** What takes changes in a control plane, in this process and on a real database. */
export async function openPlane(file = join(folder(), "control-plane.db")) {
  const store = await SqliteStore.open(file);
  let isOpen = true;
  const close = async () => {
    if (isOpen) await store.close();
    isOpen = false;
  };
  onTestFinished(close);
  const ledger = await Ledger.open(store);
  const changes = new Changes(ledger, createLog("silent"));
  const { ChangeRequest } = admin;
  const submit = ({ author = "ada", ...request }) =>
    changes.submit(ChangeRequest.decode(ChangeRequest.encode(request).finish()), author);
  return {
    ledger,
    changes,
    store,
    close,
    submit,
    push: (policy, request = {}) => submit({ push: { items: wireItems(policy) }, ...request }),
    operate: (operations, request = {}) => submit({ operations: { operations }, ...request }),
    item: (id, section = "resources") => ledger.items.get(`${section}/${id}`),
    /** The reason of a deny, or `allow`. */
    answer(subject, action = "read", resource = "doc:a") {
      const { decision, reason } = ask(ledger.policy, { subject, action, resource });
      return decision === "allow" ? decision : reason;
    },
    async restart() {
      await close();
      return openPlane(file);
    },
  };
}
