import type { Reply } from "../../engine/decision/reply.js";
import { checkBatchSize, type Request, RequestError } from "../../engine/decision/request.js";
import { InputError } from "../../engine/errors.js";
import type { Log } from "../../platform/log.js";
import { batchGuard, type Decider } from "../decider.js";
import { httpFailureOf } from "../errors.js";
import { type Fields, type Part, parseEvaluation, parseObject, parsePart, requestFrom } from "./parts.js";

interface Decision {
  decision: boolean;
  context: object;
}

/** For each semantic, the decision that ends a batch. */
const STOPS = new Map<unknown, boolean | undefined>([
  ["execute_all", undefined],
  ["deny_on_first_deny", false],
  ["permit_on_first_permit", true],
]);

export async function evaluate(decider: Decider, body: unknown): Promise<Decision> {
  return toDecision(await decider.check(parseEvaluation(parseObject(body, "the request"))));
}

export async function evaluateMany(
  decider: Decider,
  input: unknown,
  log: Log,
): Promise<Decision | { evaluations: Decision[] }> {
  const body = parseObject(input, "the request");
  const stop = parseStop(body);
  const items = body.evaluations ?? [];
  if (!Array.isArray(items)) throw new RequestError("evaluations must be a list");
  if (items.length === 0) return evaluate(decider, body);
  checkBatchSize(items.length);
  const requests = parseItems(body, items);
  const results = await (stop === undefined ? decider.checkMany(requests) : checkUntil(decider, requests, stop));
  return {
    evaluations: results.map((result) =>
      result instanceof Error
        ? { decision: false, context: { error: httpFailureOf(result, log) } }
        : toDecision(result),
    ),
  };
}

function toDecision({ decision, reason, by, unknown, outputs, receipt, version }: Reply): Decision {
  return { decision: decision === "allow", context: { reason, by, unknown, outputs, receipt, version } };
}

function parseStop({ options }: Fields): boolean | undefined {
  const semantic = parseObject(options ?? {}, "options").evaluations_semantic ?? "execute_all";
  if (STOPS.has(semantic)) return STOPS.get(semantic);
  throw new RequestError(`options.evaluations_semantic must be one of ${[...STOPS.keys()].join(", ")}`);
}

function parseItems(body: Fields, items: unknown[]): (Request | Error)[] {
  // Each default is parsed once, however many items take it. An incomplete one fails only those that do.
  const parseDefault = <P extends Part>(part: P) => {
    parseObject(body[part] ?? {}, part);
    return orRefusal(() => parsePart(body, part));
  };
  const defaults: { [P in Part]: Request[P] | InputError } = {
    subject: parseDefault("subject"),
    action: parseDefault("action"),
    resource: parseDefault("resource"),
    context: parseDefault("context"),
  };
  const partOf = <P extends Part>(item: Fields, part: P): Request[P] => {
    if (item[part] !== undefined && item[part] !== null) return parsePart(item, part);
    const fallback: Request[P] | InputError = defaults[part];
    if (fallback instanceof InputError) throw fallback;
    return fallback;
  };
  return items.map((item) => orRefusal(() => requestFrom((part) => partOf(parseObject(item, "the evaluation"), part))));
}

function orRefusal<T>(parse: () => T): T | InputError {
  try {
    return parse();
  } catch (error) {
    if (error instanceof InputError) return error;
    throw error;
  }
}

/** One at a time, so that those after the last are never decided, and so record and spend nothing. */
async function checkUntil(decider: Decider, requests: (Request | Error)[], stop: boolean): Promise<(Reply | Error)[]> {
  const guard = batchGuard();
  const check = async (request: Request) => guard(() => decider.check(request));
  const results: (Reply | Error)[] = [];
  for (const request of requests) {
    // A failure takes only its own place, or the receipts of those before it would be lost.
    const result = request instanceof Error ? request : await check(request).catch((error: Error) => error);
    results.push(result);
    if (stop === (!(result instanceof Error) && result.decision === "allow")) break;
  }
  return results;
}
