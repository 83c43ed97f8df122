// Rewrites the files that are made from others: the protobuf codecs and descriptors, and the JSON Schema.
import { execFileSync } from "node:child_process";
import { readdirSync, writeFileSync } from "node:fs";
import { fileURLToPath } from "node:url";

process.chdir(fileURLToPath(new URL("..", import.meta.url)));

const run = (command, ...args) => execFileSync(command, args, { stdio: ["ignore", "pipe", "inherit"] });
const protos = readdirSync("proto/rhabac/v1").map((name) => `proto/rhabac/v1/${name}`);
const codecsOnly = ["create", "verify", "convert", "delimited", "typeurl", "service"].map((part) => `--no-${part}`);

// A root of its own keeps these types apart from those of a service that also uses protobufjs.
const pbjs = ["-t", "static-module", "-w", "esm", "-r", "rhabac", "-p", "proto", ...codecsOnly];
run("node_modules/.bin/pbjs", ...pbjs, "--dts", "-o", "proto/generated/messages.js", ...protos);
run("node_modules/.bin/pbjs", ...pbjs, "--no-comments", "-o", "proto/generated/messages.js", ...protos);

// Encoded sets add up by being joined. Health is listed so that reflection can describe it too.
const describe = (input) =>
  run("node_modules/.bin/buf", "build", input, "--as-file-descriptor-set", "--exclude-source-info", "-o", "-");
writeFileSync(
  "proto/generated/descriptors.binpb",
  Buffer.concat([".", "node_modules/grpc-health-check/proto"].map(describe)),
);

run(process.execPath, "scripts/build.mjs");
writeFileSync("policy.schema.json", run(process.execPath, "dist/cli/main.js", "schema"));
