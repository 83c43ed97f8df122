import type { UntypedServiceImplementation } from "@grpc/grpc-js";
import { InputError } from "../../engine/errors.js";
import { isId } from "../../engine/ids.js";
import { itemOf } from "../../engine/policy/change.js";
import { didYouMean, normalize, quote, sortedSet } from "../../engine/text.js";
import { DAY } from "../../engine/time/duration.js";
import { formatInstant } from "../../engine/time/instant.js";
import { HistoryAdministration } from "../../platform/history/administration.js";
import { clearingOf, queryOf } from "../../platform/history/requests.js";
import type { admin } from "../../proto/admin.js";
import { signBundle } from "../../proto/bundle.js";
import { toHistoryPage } from "../../proto/history.js";
import { encodeInvitation } from "../../proto/invitation.js";
import { encodeProfile } from "../../proto/profile.js";
import { Refusal } from "../errors.js";
import { awaitVersion, listAgents } from "../fleet/roll-call.js";
import type { Services } from "../services.js";
import { authorOf, streaming, unary } from "./calls.js";
import { grantCalls } from "./grant-calls.js";

const ITEMS_A_MESSAGE = 500;
const BYTES_A_MESSAGE = 256 * 1024;

export function adminService(services: Services): UntypedServiceImplementation {
  return {
    ...policyCalls(services),
    ...agentCalls(services),
    ...operatorCalls(services),
    ...historyCalls(services),
    ...grantCalls(services),
    ...reviewCalls(services),
  };
}

function policyCalls({ changes, reviews, ledger, fleet, log }: Services): UntypedServiceImplementation {
  return {
    Change: unary(log, (request: admin.ChangeRequest, metadata) =>
      request.diff ? reviews.dryRun(request, authorOf(metadata)) : changes.submit(request, authorOf(metadata)),
    ),

    Pull: streaming(log, async function* () {
      const [version, all] = [ledger.version, [...ledger.items].filter(([key]) => itemOf(key).section !== "grants")];
      for (let start = 0; start === 0 || start < all.length; start += ITEMS_A_MESSAGE) {
        const page = all.slice(start, start + ITEMS_A_MESSAGE);
        yield {
          version,
          items: page.map(([key, { definition, source }]) => ({
            item: { ...itemOf(key), definition: JSON.stringify(definition) },
            source,
          })),
        };
      }
    }),

    ListVersions: unary(log, async ({ limit, before }: admin.ListVersionsRequest) => {
      const versions = await ledger.store.versions(Math.min(limit || 20, 10_000), Number(before) || undefined);
      return { versions: versions.map((version) => ({ ...version, time: formatInstant(version.time) })) };
    }),

    AwaitVersion: streaming(log, ({ version }: admin.AwaitVersionRequest, signal) =>
      awaitVersion(fleet, ledger, Number(version), signal),
    ),

    Backup: streaming(log, async function* () {
      for await (const data of ledger.store.backup()) yield { data };
    }),
  };
}

function agentCalls({
  ledger,
  fleet,
  nodes,
  keys,
  advertised,
  history,
  reported,
  log,
}: Services): UntypedServiceImplementation {
  return {
    InviteAgent: unary(log, async (request: admin.InviteAgentRequest, metadata) => {
      const [node, serves] = [normalize(request.node), sortedSet(request.serves.map(normalize))];
      if (!isId(node)) throw new InputError(`${quote(node)} is not an id`, "write type:name, as in node:n1");
      const missing = serves.find((id) => !ledger.policy.hierarchy.get(id));
      if (missing !== undefined) {
        const hint = didYouMean(missing, ledger.policy.catalog.table("resources").keys());
        throw new Refusal(
          "NOT_FOUND",
          `there is no resource ${quote(missing)} to serve`,
          hint ?? "push the policy first",
        );
      }
      const expires = Date.now() + (request.validSeconds * 1000 || DAY);
      const secret = await nodes.invite(node, serves, expires);
      log.info({ node, serves, author: authorOf(metadata) }, "agent invited");
      return {
        token: encodeInvitation({ address: advertised(), ca: keys.ca, node, secret }),
        expires: formatInstant(expires),
      };
    }),

    ListAgents: unary(log, async () => ({ agents: await listAgents(fleet, ledger), version: ledger.version })),

    RemoveAgent: unary(log, async (request: admin.RemoveAgentRequest, metadata) => {
      const node = normalize(request.node);
      const wasConnected = fleet.linkOf(node) !== undefined;
      await nodes.remove(node);
      await history.keeper.submit(() => reported.forget(node));
      log.info({ node, author: authorOf(metadata) }, "agent removed");
      return { wasConnected };
    }),

    ResyncAgents: unary(log, async (request: admin.ResyncAgentsRequest, metadata) => {
      const links = fleet.ahead(request.nodes.map(normalize));
      const resyncs = links.map((link) => ({
        node: link.member.node,
        version: link.policy?.version,
        lostRevocations: fleet.revocationsLostBy(link),
      }));
      if (request.confirm) {
        log.info({ resyncs, author: authorOf(metadata) }, "agents resynced");
        for (const link of links) link.resync();
      }
      return { resyncs, version: ledger.version };
    }),

    ExportBundle: streaming(log, async function* (request: admin.ExportBundleRequest) {
      const node = normalize(request.node);
      const serves = node === "" ? [] : await nodes.servesOf(node);
      if (!ledger.latest) throw new Refusal("FAILED_PRECONDITION", "there is no policy to export", "push one first");
      const signedAt = Date.now();
      const { bytes } = await fleet.updates.prepare({ node, serves }, undefined);
      const except = node === "" ? await nodes.sliced() : [];
      const bundle = signBundle({ signedAt, node, except, history: await ledger.history(), update: bytes }, keys.caKey);
      for (let start = 0; start < bundle.length; start += BYTES_A_MESSAGE)
        yield { data: bundle.subarray(start, start + BYTES_A_MESSAGE) };
    }),
  };
}

function operatorCalls({ operators, keys, advertised, log }: Services): UntypedServiceImplementation {
  return {
    AddOperator: unary(log, async ({ name }: admin.AddOperatorRequest, metadata) => {
      const token = await operators.add(name);
      log.info({ operator: name, author: authorOf(metadata) }, "operator added");
      return { profile: encodeProfile({ address: advertised(), ca: keys.ca, token }) };
    }),

    ListOperators: unary(log, async () => ({
      operators: (await operators.list()).map(({ name, added }) => ({ name, added: formatInstant(added) })),
    })),

    RemoveOperator: unary(log, async ({ name }: admin.RemoveOperatorRequest, metadata) => {
      await operators.remove(name);
      log.info({ operator: name, author: authorOf(metadata) }, "operator removed");
      return {};
    }),
  };
}

function reviewCalls({ reviews, log }: Services): UntypedServiceImplementation {
  return {
    ReviewFleet: unary(log, async (request: admin.ReviewFleetRequest) => ({
      answer: JSON.stringify(await reviews.answer(request)),
    })),
  };
}

function historyCalls({ history, log }: Services): UntypedServiceImplementation {
  const histories = new HistoryAdministration(history.keeper, ({ id, scope }) => {
    if (scope === "node")
      throw new Refusal("FAILED_PRECONDITION", `each node keeps its own history ${id}`, "ask there, without --profile");
  });
  return {
    ShowFleetHistory: unary(log, async (request: admin.ShowFleetHistoryRequest) =>
      toHistoryPage(await histories.show(queryOf(request))),
    ),

    ClearFleetHistory: unary(log, async (request: admin.ClearFleetHistoryRequest, metadata) => ({
      removed: await histories.clear(clearingOf(request), { author: authorOf(metadata) }),
    })),
  };
}
