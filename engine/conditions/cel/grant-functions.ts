import { type Frame, LOOKUP_COST, SORTED_ITEM_COST, TOO_COSTLY } from "./frame.js";
import type { FunctionTable } from "./function.js";
import { Entity, isList, type Result } from "./values.js";

function listing(frame: Frame, list: () => Result): Result {
  if (!frame.afford(LOOKUP_COST)) return TOO_COSTLY;
  const result = list();
  return !isList(result) || frame.afford(result.length * SORTED_ITEM_COST) ? result : TOO_COSTLY;
}

export const GRANT_FUNCTIONS: FunctionTable = {
  ".grants": {
    declare: ["Subject.grants(): list<Grant>", "Resource.grants(): list<Grant>"],
    run: (frame, [entity]) =>
      entity instanceof Entity ? listing(frame, () => frame.view.grantsOf(entity.id)) : undefined,
  },
  holders: {
    declare: ["holders(string): list<string>"],
    mentions: [0, "resources"],
    run: (frame, [role]) => (typeof role === "string" ? listing(frame, () => frame.view.holders(role)) : undefined),
  },
};
