import { CONVERSIONS } from "./conversions.js";
import type { CelFunction } from "./function.js";
import { GRANT_FUNCTIONS } from "./grant-functions.js";
import { HISTORY_FUNCTIONS } from "./history-functions.js";
import { MODEL_FUNCTIONS } from "./model-functions.js";
import { TEXT_FUNCTIONS } from "./text-functions.js";
import { TIME_FUNCTIONS } from "./time-functions.js";

export const FUNCTIONS: ReadonlyMap<string, CelFunction> = new Map(
  Object.entries({
    ...CONVERSIONS,
    ...TEXT_FUNCTIONS,
    ...TIME_FUNCTIONS,
    ...MODEL_FUNCTIONS,
    ...HISTORY_FUNCTIONS,
    ...GRANT_FUNCTIONS,
  }),
);
