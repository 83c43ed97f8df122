/** Long work that yields wherever it may be paused, so that a server can answer others meanwhile. */
export type Steps<T = void> = Generator<undefined, T, unknown>;

const STRIDE = 256;

export function* forEach<T>(items: Iterable<T>, visit: (item: T) => void): Steps {
  let count = 0;
  for (const item of items) {
    visit(item);
    if (++count % STRIDE === 0) yield;
  }
}
