# yaml-language-server: $schema=../../policy.schema.json
#
# What the platform's operators own. The provisioning service adds all the rest, under platform:cloud.

settings:
  overrides: nested
  external:
    # Someone who has signed in, and has no organization yet.
    visitor: { partOf: platform:cloud }

resources:
  platform:cloud:
  pool:free: { partOf: platform:cloud }
  # Held over one organization.
  role:owner: { partOf: platform:cloud }
  # These two lie outside platform:cloud, so the service cannot change them.
  service:provisioning:
  user:staff:

rules:
  provisioning:
    allow: [admin.read, admin.resources, admin.rules]
    subject: service:provisioning
    resource: platform:cloud
  register:
    allow: org.register
    resource: platform:cloud
    when: subject.type == "visitor"
  staff-add-nodes:
    allow: node.add
    subject: user:staff
    resource: pool:free
  owners-run-their-own:
    allow: [member.add, topology.form, topology.delete]
    subject: role:owner

tests:
  only visitors register:
    steps:
      - allow: visitor:eve org.register platform:cloud
      - deny: user:staff org.register platform:cloud
  the service stays under the platform:
    steps:
      - allow: service:provisioning admin.resources pool:free
      - deny: service:provisioning admin.resources user:staff
