/** Claims that whoever opens one may not assess, with a role that can be granted. */
export const claims = (scope = "node") => ({
  settings: { external: { temp: { partOf: "dept:claims" } } },
  resources: {
    "dept:claims": {},
    "claim:1": { partOf: "dept:claims", attr: { value: 100 } },
    "claim:2": { partOf: "dept:claims", attr: { value: 9000 } },
    "role:assessor": { grants: { for: "1h", uses: scope === "node" ? 1 : undefined } },
    "role:payer": {},
    "role:chief": { memberOf: ["role:assessor", "role:payer"] },
    "user:lea": { memberOf: "role:chief" },
    "user:max": { memberOf: "role:assessor" },
    "user:ned": {},
  },
  rules: {
    assess: { allow: ["claim.open", "claim.assess"], subject: "role:assessor", resource: "dept:claims" },
    pay: { allow: "claim.pay", subject: "role:payer", when: "resource.attr.value < 5000 || has(context.ticket)" },
    appoint: { allow: "grant.issue", subject: "role:chief", resource: "role:assessor" },
  },
  history: { opened: { actions: "claim.open", key: "resource.id", value: "subject.id", keep: "90d", scope } },
  guards: { "four-eyes": { actions: "claim.assess", require: '!history("opened").includes(subject.id)' } },
});

export const WORKLIST = { subject: "user:lea", action: "claim.assess", type: "claim" };
