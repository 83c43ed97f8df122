import { folder } from "./files.js";

/** A policy with one action for each thing that an API must carry faithfully. */
export const SAMPLE = `
settings: {external: {guest: {partOf: org:o}}}
resources:
  org:o:
  group:g: {partOf: org:o}
  user:u: {memberOf: group:g, attr: {n: 1}}
  doc:d: {partOf: org:o}
rules:
  read: {allow: read, subject: group:g}
  add: {allow: add, when: context.n + 1 == 2 && subject.attr.n + 1 == 2}
  enter: {allow: enter}
  blocked: {deny: enter, when: context.blocked == true}
  echo: {allow: echo, output: context}
  alarm: {allow: exit, when: facts.alarm}
  here: {allow: here, when: 'node.under("org:o") && link.age == duration("0s")'}
`;

export const READ = { subject: "user:u", action: "read", resource: "doc:d" };

export function samplePolicy() {
  return folder({ "policy.yaml": SAMPLE });
}

export function nested(depth) {
  return depth === 1 ? { a: 1 } : { a: nested(depth - 1) };
}
