import { expect, test } from "vitest";
import { startAuthzen } from "../support/authzen.js";
import { published } from "./data.js";

// The interop scenarios of the OpenID Foundation's AuthZEN Working Group.

const read = (skip, name) => JSON.parse(published(skip, `authzen/${name}.json`));

const todoUser = (letter, email, ...roles) => [
  `user:CiRmZD${letter}2MTRkMy1jMzlhLTQ3ODEtYjdiZC04Yjk2ZjVhNTEwMGQSBWxvY2Fs`,
  { attr: { email }, memberOf: roles.map((role) => `role:${role}`) },
];

const TODO = {
  settings: { external: { todo: { partOf: "app:todo" }, user: { partOf: "app:todo" } } },
  resources: {
    "app:todo": {},
    "role:viewer": {},
    "role:editor": { memberOf: "role:viewer" },
    "role:admin": { memberOf: "role:editor" },
    "role:evil_genius": { memberOf: "role:editor" },
    ...Object.fromEntries([
      todoUser("A", "rick@the-citadel.com", "admin", "evil_genius"),
      todoUser("E", "morty@the-citadel.com", "editor"),
      todoUser("I", "summer@the-smiths.com", "editor"),
      todoUser("M", "beth@the-smiths.com", "viewer"),
      todoUser("Q", "jerry@the-smiths.com", "viewer"),
    ]),
  },
  rules: {
    read: { allow: ["can_read_user", "can_read_todos"], subject: "role:viewer" },
    create: { allow: "can_create_todo", subject: "role:editor" },
    own: {
      allow: ["can_update_todo", "can_delete_todo"],
      subject: "role:editor",
      when: "resource.attr.ownerID == subject.attr.email",
    },
    "update-any": { allow: "can_update_todo", subject: "role:evil_genius" },
    "delete-any": { allow: "can_delete_todo", subject: "role:admin" },
  },
};

const SEARCH_RULES = {
  owner: { allow: ["view", "edit", "delete"], when: "resource.attr.owner == subject.name" },
  colleague: { allow: "view", when: "resource.attr.department == subject.attr.department" },
  manager: { allow: "view", when: 'subject.attr.role == "manager"' },
  "own-manager": {
    allow: "edit",
    when: 'subject.attr.role == "manager" && resource.attr.department == subject.attr.department',
  },
};

test("the Todo scenario's decisions and batches", async ({ skip }) => {
  const { evaluation, evaluations } = read(skip, "todo-decisions");
  const { ask } = await startAuthzen(TODO);
  expect([evaluation.length, evaluations.length]).toEqual([40, 3]);
  for (const { request, expected } of evaluation)
    expect((await ask("evaluation", request)).decision, JSON.stringify(request)).toBe(expected);
  for (const { request, expected } of evaluations)
    expect((await ask("evaluations", request)).evaluations).toMatchObject(expected);
});

test.for([
  ["subject", 60],
  ["resource", 18],
  ["action", 120],
])("the Search scenario's %s searches", async ([blank, count], { skip }) => {
  const stored = (type) => read(skip, `search-${type}s`).map(({ id, ...attr }) => [`${type}:${id}`, { attr }]);
  const resources = Object.fromEntries([...stored("user"), ...stored("record")]);
  const { evaluation } = read(skip, `search-${blank}-results`);
  const { ask } = await startAuthzen({ resources, rules: SEARCH_RULES });
  const sorted = ({ results }) => results.toSorted((a, b) => ((a.id ?? a.name) < (b.id ?? b.name) ? -1 : 1));
  expect(evaluation).toHaveLength(count);
  for (const { request, expected } of evaluation)
    expect((await ask(`search/${blank}`, request)).results, JSON.stringify(request)).toEqual(sorted(expected));
});
