import { promisify } from "node:util";
import { credentials, loadPackageDefinition, Metadata } from "@grpc/grpc-js";
import { loadSync } from "@grpc/proto-loader";
import { onTestFinished } from "vitest";
import { ROOT } from "./processes.js";

/** A client made from the .proto alone, as a service in another language would have. */
export function stubOf(
  address,
  { file = "rhabac/v1/authorizer.proto", service = "rhabac.v1.Authorizer", tls, options } = {},
) {
  const definition = loadSync(file, { includeDirs: [`${ROOT}proto`], enums: String, longs: Number, defaults: true });
  const Service = service.split(".").reduce((scope, name) => scope[name], loadPackageDefinition(definition));
  const stub = new Service(address, tls ?? credentials.createInsecure(), { "grpc.enable_http_proxy": 0, ...options });
  onTestFinished(() => stub.close());
  const call = (method, request, token) => {
    const metadata = new Metadata();
    if (token) metadata.set("authorization", `Bearer ${token}`);
    return promisify(stub[method]).call(stub, request, metadata);
  };
  return { stub, call };
}

export function wireRequest(subject, action, resource, rest = {}) {
  return { subject: { id: subject }, action: { name: action }, resource: { id: resource }, ...rest };
}
