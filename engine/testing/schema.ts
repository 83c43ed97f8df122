import { z } from "zod";
import { isObject } from "../data.js";
import { REASONS } from "../decision/reply.js";
import { InputError } from "../errors.js";
import { resource } from "../policy/schema.js";
import { anyText, checkId, data, duration, id, instant, list, passes, shape, text } from "../policy/schema-parts.js";
import { didYouMean } from "../text.js";

/** `SUBJECT ACTION RESOURCE`. A word with spaces goes in double quotes, or the three go in a list. */
const question = z
  .union([text, z.array(text)])
  .transform((value) => (typeof value === "string" ? (value.match(/"[^"]*"(?=\s|$)|\S+/g) ?? []).map(unquote) : value))
  .check(
    passes(([subject = "", action, resourceId, extra]) => {
      if (!action || resourceId === undefined || extra !== undefined) {
        throw new InputError("expected SUBJECT ACTION RESOURCE", 'put an id that holds spaces in "double quotes"');
      }
      [subject, resourceId].forEach(checkId);
    }),
  );

function unquote(word: string): string {
  return /^".*"$/s.test(word) ? word.slice(1, -1) : word;
}

const texts = list(text, 0).optional();
const requested = { attr: data.optional(), parents: texts };

const check = {
  subject: shape({ ...requested, session: anyText.optional(), active: texts, hide: texts }).optional(),
  action: shape({ attr: data.optional() }).optional(),
  resource: shape(requested).optional(),
  context: data.optional(),
  fields: texts,
  partial: z.boolean().optional(),
  requestId: anyText.optional(),
  dryRun: z.boolean().optional(),
  reason: z.enum(REASONS).optional().describe("The reason that is expected"),
  by: texts.describe("All the rules, guards or revoked ids that are expected to decide"),
  gives: shape({ fields: texts, outputs: data.optional() }).optional(),
  as: text.optional(),
};

const refused = z.union([z.boolean(), text]).optional();

const STEPS = {
  allow: shape({ allow: question, ...check }),
  deny: shape({ deny: question, ...check }),
  undo: shape({ undo: text }),
  wait: shape({ wait: duration }),
  at: shape({ at: instant }),
  offline: shape({ offline: z.boolean() }),
  facts: shape({ facts: data, for: duration.optional() }),
  put: shape({ put: z.record(id, resource), refused }),
  delete: shape({ delete: id, refused }),
  revoke: shape({ revoke: id }),
  restore: shape({ restore: id }),
};

const KINDS = Object.keys(STEPS);
const UNSUPPORTED = ["grant", "end", "end-session", "who-can", "what-can", "roles-for"];

function checkKind(value: unknown): unknown {
  const keys = isObject(value) ? Object.keys(value) : [];
  const later = keys.find((key) => UNSUPPORTED.includes(key));
  if (later) throw new InputError(`the step ${later} is not supported by this version`);
  if (keys.some((key) => KINDS.includes(key))) return value;
  throw new InputError(
    "this is not a step",
    didYouMean(keys[0] ?? "", KINDS) ?? `start it with one of ${KINDS.join(", ")}`,
  );
}

const step = z.preprocess(
  (value, context) => {
    passes(checkKind)(context);
    return value;
  },
  z.union(Object.values(STEPS)),
);

export const test = shape({
  at: instant.optional().describe("Where the clock stands at the start"),
  node: id.optional().describe("The resource that conditions see as `node`"),
  steps: list(step),
});

export type Test = z.output<typeof test>;
export type Step = Test["steps"][number];
export type CheckStep = Extract<Step, { allow: unknown } | { deny: unknown }>;
