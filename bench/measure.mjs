export function percentile(values, share) {
  return values.toSorted((a, b) => a - b)[Math.min(values.length - 1, Math.floor(values.length * share))];
}

export const median = (values) => percentile(values, 0.5);

export function progress(text) {
  console.error(`${text}...`);
}

/** Prints a result beside its target. A miss is reported, and does not fail the run. */
export function target(name, value, comparison, goal, unit = "x") {
  const met = comparison === ">=" ? value >= goal : value <= goal;
  console.log(
    `${met ? "met   " : "MISSED"}  ${name}: ${value.toFixed(2)}${unit} (target ${comparison} ${goal}${unit})`,
  );
}

export function printTable(title, rows) {
  const cells = rows.map((row) =>
    row.map((cell) => (typeof cell === "number" ? cell.toFixed(Math.abs(cell) < 100 ? 2 : 0) : cell)),
  );
  const widths = cells[0].map((_, column) => Math.max(...cells.map((row) => row[column].length)));
  const lines = cells.map((row) =>
    row.map((cell, column) => cell[column ? "padStart" : "padEnd"](widths[column])).join("   "),
  );
  console.log(`\n${title}\n${lines.join("\n")}\n`);
}

const ROUNDS = 9;
const ROUND_MS = 200;

/** Microseconds a call for each `[decide, requests]`: the median of rounds, taken in turns so that noise hits all alike. */
export function timeInTurns(contenders) {
  const next = contenders.map(() => 0);
  const round = ([decide, requests], index) => {
    const started = performance.now();
    let calls = 0;
    while (performance.now() - started < ROUND_MS) {
      for (let i = 0; i < 50; i++, calls++) decide(requests[next[index]++ % requests.length]);
    }
    return ((performance.now() - started) * 1000) / calls;
  };
  // The first two rounds warm up.
  const rounds = Array.from({ length: ROUNDS + 2 }, () => contenders.map(round)).slice(2);
  return contenders.map((_, index) => median(rounds.map((times) => times[index])));
}
