import { type Command, Option } from "commander";
import { isObject } from "../../engine/data.js";
import type { Explanation } from "../../engine/decision/explanation.js";
import type { Reply } from "../../engine/decision/reply.js";
import { parseData, parseRequest, type RequestInput } from "../../engine/decision/request.js";
import { InputError } from "../../engine/errors.js";
import { parseJson } from "../../platform/json.js";
import { answerLines } from "../batch.js";
import { type ConnectOptions, withClient, withConnectOptions } from "../connect.js";
import { EXIT } from "../exit.js";
import { load } from "../load.js";
import { jsonOption, parseInstantFlag, parseNode } from "../options.js";
import { formatExplanation, formatReply } from "../output/explanation.js";
import { print, printJson } from "../output/terminal.js";
import { type RequestFlags, requestOf, SUBJECT, withRequestFlags } from "../request.js";

interface Options extends ConnectOptions, RequestFlags {
  policy?: string;
  at?: string;
  node?: string;
  facts?: string;
  requestId?: string;
  dryRun?: boolean;
  batch?: string;
  explain?: boolean;
  json?: boolean;
}

/** The agent's client, or the engine in this process. */
interface Checker {
  check(request: RequestInput): Promise<Reply>;
  explain(request: RequestInput): Promise<Explanation>;
}

export function checkCommand(program: Command): void {
  const command = program
    .command("check")
    .description("ask the local agent for a decision, or decide from policy files")
    .argument("[subject]", SUBJECT)
    .argument("[action]", "a name, or JSON")
    .argument("[resource]", "an id, or JSON");
  withRequestFlags(command)
    .option("--request-id <id>", "a repeat with the same id gets the same reply, and records nothing")
    .option("--dry-run", "record nothing")
    .option(
      "--explain",
      "show both paths up the hierarchy, the rules that match, and why the winner won; records nothing",
    )
    .addOption(
      new Option("--batch <file>", "read a JSON request a line (- for stdin), and write a reply a line").conflicts([
        "context",
        "fields",
        "partial",
        "requestId",
      ]),
    )
    .addOption(jsonOption())
    .option("--policy <path>", "decide in this process, from these files")
    .option("--at <instant>", "with --policy: the time, such as 2027-01-04T09:00:00Z")
    .option("--node <id>", "with --policy: the node that decides")
    .option("--facts <json>", "with --policy: the node's facts");
  withConnectOptions(command).action(
    async (subject: string | undefined, action: string | undefined, resource: string | undefined, options: Options) => {
      if (options.batch === undefined ? resource === undefined : subject !== undefined) {
        throw new InputError("check takes SUBJECT ACTION RESOURCE, or --batch FILE");
      }
      const { batch } = options;
      const run =
        batch === undefined
          ? checkOne({ subject, action, resource }, options)
          : (checker: Checker) => checkBatch(checker, batch, options);
      process.exitCode = await withChecker(options, run);
    },
  );
}

function checkOne(words: Record<string, string | undefined>, options: Options): (checker: Checker) => Promise<number> {
  const request = { ...requestOf(words, options), requestId: options.requestId, dryRun: options.dryRun };
  return async (checker) => {
    const explanation = options.explain ? await checker.explain(request) : undefined;
    const reply = explanation?.reply ?? (await checker.check(request));
    if (options.json) printJson(explanation ? withTrace(explanation) : reply);
    else print(...(explanation ? formatExplanation(explanation) : formatReply(reply)));
    return reply.decision === "allow" ? EXIT.done : EXIT.refused;
  };
}

async function checkBatch(checker: Checker, file: string, options: Options): Promise<number> {
  const errors = await answerLines(file, async (line) => {
    const request = (options.dryRun && isObject(line) ? { ...line, dryRun: true } : line) as RequestInput;
    return options.explain ? withTrace(await checker.explain(request)) : checker.check(request);
  });
  return errors === 0 ? EXIT.done : EXIT.failed;
}

/** The reply's own keys stay on top, so that a script reads it the same with or without --explain. */
function withTrace({ reply, ...explanation }: Explanation): object {
  return { ...reply, explanation };
}

async function withChecker(options: Options, use: (checker: Checker) => Promise<number>): Promise<number> {
  if (options.policy !== undefined) return use(await inProcess(options.policy, options));
  const local = (["at", "node", "facts"] as const).find((name) => options[name] !== undefined);
  if (local) throw new InputError(`--${local} needs --policy: a running agent has its own clock, node and facts`);
  return withClient(options, false, use);
}

async function inProcess(path: string, options: Options): Promise<Checker> {
  const at = options.at === undefined ? undefined : parseInstantFlag("--at", options.at);
  const node = options.node === undefined ? undefined : parseNode(options.node);
  const facts = parseData(parseJson(options.facts ?? "{}", "--facts"), "--facts");
  const { policy } = await load(path);
  const [{ LoneNode }, { explain }] = await Promise.all([
    import("../../engine/testing/lone-node.js"),
    import("../../engine/decision/explain.js"),
  ]);
  // History starts empty, and lasts for the batch.
  const lone = new LoneNode(policy);
  const situation = () => lone.situate({ now: at ?? Date.now(), linkAge: 0, node, facts });
  return {
    check: async (request) => lone.check(parseRequest(request), situation()),
    explain: async (request) => explain(policy, parseRequest(request), situation()),
  };
}
