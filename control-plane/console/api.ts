import { type Context, Hono } from "hono";
import { bodyLimit } from "hono/body-limit";
import { isObject } from "../../engine/data.js";
import { InputError } from "../../engine/errors.js";
import { namedActions } from "../../engine/review/named-actions.js";
import { normalize } from "../../engine/text.js";
import { parseJson } from "../../platform/json.js";
import { bearerOf } from "../../platform/token.js";
import type { Services } from "../services.js";
import type { Answers } from "./answers.js";
import type { Asking } from "./asking.js";
import { decisionsView } from "./views/decisions.js";
import { FleetView } from "./views/fleet.js";
import { childrenView, lineageView, searchView } from "./views/hierarchy.js";
import { placesView } from "./views/places.js";
import { Readable } from "./views/readable.js";
import { resourceView } from "./views/resource.js";
import { schedulesView } from "./views/schedules.js";
import { trialView } from "./views/trial.js";
import { changesView, versionsView } from "./views/versions.js";

const LONGEST_BODY = 64 * 1024;

/** A session comes in a header and never in a cookie, so no other site or port can send one or be sent one. */
export function apiRoutes(services: Services) {
  const { sessions, ledger } = services;
  const [fleet, readable] = [new FleetView(services), new Readable()];
  const views: { [Name in keyof Answers]: (asking: Asking) => Promise<Answers[Name]> } = {
    async operator({ admit }) {
      const { operator, sight } = await admit();
      return { name: operator.name, subject: operator.subject ?? "", seesRoot: sight.seesRoot };
    },
    actions: async () => namedActions(ledger.policy),
    fleet: (asking) => fleet.next(asking),
    children: (asking) => childrenView(readable, asking),
    lineage: lineageView,
    search: (asking) => searchView(readable, asking),
    resource: (asking) => resourceView(services, asking),
    trial: (asking) => trialView(services, asking),
    places: (asking) => placesView(services, asking),
    schedules: schedulesView,
    versions: (asking) => versionsView(services, asking),
    changes: (asking) => changesView(services, asking),
    decisions: (asking) => decisionsView(services, asking),
  };

  const app = new Hono();
  const secretOf = (c: Context) => bearerOf(c.req.header("authorization"));
  app.use(bodyLimit({ maxSize: LONGEST_BODY, onError: (c) => c.json({ error: "That is more than 64 KiB." }, 413) }));
  app.post("/sign-in", async (c) => c.json({ session: await sessions.signIn(secretOf(c)) }));
  app.post("/sign-out", async (c) => {
    await sessions.signOut(secretOf(c));
    return c.json({});
  });
  // All are POST, which keeps ids and contexts out of a proxy's log.
  for (const [name, view] of Object.entries(views)) {
    app.post(`/${name}`, async (c) => {
      const admit = () => sessions.admit(secretOf(c));
      await admit();
      const asked = parseJson((await c.req.text()) || "{}", "the question");
      return c.json(await view({ admit, signal: c.req.raw.signal, ...readersOf(asked) }));
    });
  }
  return app;
}

function readersOf(asked: unknown): Pick<Asking, "text" | "number" | "value"> {
  if (!isObject(asked)) throw new InputError("the question must be a JSON object");
  return {
    value: (name) => asked[name],
    text(name) {
      const value = asked[name] ?? "";
      if (typeof value === "string") return normalize(value);
      throw new InputError(`${name} must be text`);
    },
    number(name) {
      const value = asked[name] ?? 0;
      if (typeof value === "number" && Number.isSafeInteger(value)) return value;
      throw new InputError(`${name} must be a whole number`);
    },
  };
}
