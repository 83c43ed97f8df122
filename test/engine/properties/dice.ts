import fc from "fast-check";

/** Choices drawn from fast-check, so that a seed repeats a case. Cases are small, and are reported as found. */
export function diceOf(numbers) {
  let next = 0;
  const below = (n) => numbers[next++ % numbers.length] % n;
  const pick = (options) => options[below(options.length)];
  const chance = (percent) => below(100) >= 100 - percent;
  const times = (least, most, make) => Array.from({ length: least + below(most - least + 1) }, (_, i) => make(i));
  return {
    pick,
    chance,
    times,
    some: (options, least, most) => [...new Set(times(least, most, () => pick(options)))],
    /** `{[key]: make()}` now and then, to spread into a definition. */
    maybe: (percent, key, make) => (chance(percent) ? { [key]: make() } : {}),
    shuffle: (items) =>
      items
        .map((item) => [below(1000), item])
        .sort(([a], [b]) => a - b)
        .map(([, item]) => item),
  };
}

const numbers = fc.noBias(fc.array(fc.nat(59_999), { minLength: 997, maxLength: 997 }));

/** Checks a property of the cases that `make` builds. PROPERTY_SEED and PROPERTY_SCALE widen the search. */
export function forAll(runs, make, check) {
  const { PROPERTY_SEED = 2027, PROPERTY_SCALE = 1 } = process.env;
  const cases = numbers.map((drawn) => make(diceOf(drawn)));
  fc.assert(
    fc.property(cases, (made) => void check(made)),
    { endOnFailure: true, seed: Number(PROPERTY_SEED), numRuns: runs * Number(PROPERTY_SCALE) },
  );
}
