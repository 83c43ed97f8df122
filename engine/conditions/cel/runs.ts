import { type Frame, LOOKUP_COST, type Run, SORTED_ITEM_COST, TOO_COSTLY } from "./frame.js";
import {
  Entity,
  Entries,
  isKey,
  isList,
  isMap,
  type Key,
  MixedMap,
  type Result,
  type Truth,
  typeNameOf,
  Unknown,
  type Value,
} from "./values.js";

// The closures that an expression compiles to. `text` is the part of its source that one stands for.

type Test = (frame: Frame) => Truth;

function misfit(text: string, values: Value[]): Unknown {
  return new Unknown(`${text} cannot be worked out for ${values.map(typeNameOf).join(" and ")}`);
}

/** Says where a failure arose. Unknown operands pass through as they are, as they already say so. */
function located(text: string, result: Result): Result {
  return result instanceof Unknown && result !== TOO_COSTLY ? new Unknown(`${text}: ${result.why}`) : result;
}

export function asTruth(text: string, run: Run): Test {
  return (frame) => {
    const value = run(frame);
    if (typeof value === "boolean" || value instanceof Unknown) return value;
    return new Unknown(`${text} is of type ${typeNameOf(value)}, not true or false`);
  };
}

/** `||` when `decisive` is true and `&&` when it is false. Either side settles it, even if the other is unknown. */
export function logical(decisive: boolean, left: Test, right: Test): Run {
  return (frame) => {
    const a = left(frame);
    if (a === decisive) return a;
    const b = right(frame);
    return b === decisive || typeof a === "boolean" ? b : a;
  };
}

export function conditional(test: Test, yes: Run, no: Run): Run {
  return (frame) => {
    const truth = test(frame);
    return truth instanceof Unknown ? truth : truth ? yes(frame) : no(frame);
  };
}

export function binary(
  text: string,
  left: Run,
  right: Run,
  operate: (a: Value, b: Value, frame: Frame) => Result | undefined,
): Run {
  return (frame) => {
    const a = left(frame);
    if (a instanceof Unknown) return a;
    const b = right(frame);
    if (b instanceof Unknown) return b;
    const result = operate(a, b, frame);
    return result === undefined ? misfit(text, [a, b]) : located(text, result);
  };
}

export function call(text: string, args: Run[], run: (frame: Frame, values: Value[]) => Result | undefined): Run {
  return (frame) => {
    const values: Value[] = [];
    for (const arg of args) {
      const value = arg(frame);
      if (value instanceof Unknown) return value;
      // Whatever a function does with a text, it reads or hashes it.
      if (typeof value === "string" && !frame.affordText(value.length)) return TOO_COSTLY;
      values.push(value);
    }
    const result = run(frame, values);
    return result === undefined ? misfit(text, values) : located(text, result);
  };
}

function lookUp(container: Value, key: Value, frame: Frame): Result | undefined {
  if (typeof key === "string" && key.length > 64 && !frame.affordText(key.length)) return TOO_COSTLY;
  if (isMap(container)) return isKey(key) ? container.get(key) : undefined;
  if (container instanceof Entity) return typeof key === "string" ? fieldOf(container, key, frame) : undefined;
  if (container instanceof Entries) return typeof key === "string" ? container.field(key) : undefined;
  return isList(container) && typeof key === "number" ? container[key] : undefined;
}

function fieldOf(entity: Entity, name: string, frame: Frame): Result | undefined {
  if (name !== "active") return entity.field(name);
  if (!frame.afford(LOOKUP_COST)) return TOO_COSTLY;
  const ids = entity.field(name);
  return isList(ids) && !frame.afford(ids.length * SORTED_ITEM_COST) ? TOO_COSTLY : ids;
}

export function select(text: string, from: Run, key: Run): Run {
  const missing = new Unknown(`${text} is missing`);
  return (frame) => {
    const container = from(frame);
    if (container instanceof Unknown) return container;
    const name = key(frame);
    return name instanceof Unknown ? name : (lookUp(container, name, frame) ?? missing);
  };
}

export function has(text: string, from: Run, name: string): Run {
  return call(text, [from], (frame, [container]) => {
    if (!isMap(container) && !(container instanceof Entity) && !(container instanceof Entries)) return undefined;
    const found = lookUp(container, name, frame);
    const isOpen = found === TOO_COSTLY || (container instanceof Entries && found instanceof Unknown);
    return isOpen ? found : found !== undefined;
  });
}

/** `values` holds keys and values in turn. */
export function toMap(values: Value[]): Result | undefined {
  const isMixed = values.some((key, i) => i % 2 === 0 && typeof key !== typeof values[0]);
  const map = isMixed ? new MixedMap() : new Map<Key, Value>();
  for (let i = 0; i < values.length; i += 2) {
    const key = values[i];
    if (!isKey(key)) return undefined;
    if (map.has(key)) return new Unknown("a key is repeated");
    map.set(key, values[i + 1] ?? null);
  }
  return map;
}
