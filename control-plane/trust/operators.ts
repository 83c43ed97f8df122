import { InputError } from "../../engine/errors.js";
import { normalize, quote } from "../../engine/text.js";
import { digestOf, randomSecret } from "../../platform/digest.js";
import { Refusal } from "../errors.js";
import type { Store, Tables, Write } from "../store/store.js";
import { Turns } from "../turns.js";

/** Who may call `Admin`. Only the digests of their tokens are kept. */
export class Operators {
  readonly #turns = new Turns();

  constructor(private readonly store: Store) {}

  async nameOf(token: string): Promise<string | undefined> {
    return (await this.store.get("operators", digestOf(token)))?.name;
  }

  async list(): Promise<Tables["operators"][]> {
    const operators = [...(await this.store.list("operators")).values()].sort((a, b) => a.added - b.added);
    return operators.filter(({ name }, index) => operators.findIndex((other) => other.name === name) === index);
  }

  /** Returns the new operator's token. */
  add(given: string): Promise<string> {
    return this.#turns.take(async () => {
      const name = normalize(given);
      if (name === "" || name.length > 100) throw new InputError("an operator's name must have 1 to 100 characters");
      if ((await this.list()).some((operator) => operator.name === name)) {
        throw new Refusal(
          "ALREADY_EXISTS",
          `there already is an operator ${quote(name)}`,
          "to replace their token, remove them first",
        );
      }
      return this.issueToken(name);
    });
  }

  async issueToken(name: string): Promise<string> {
    const token = randomSecret();
    await this.store.write([["operators", digestOf(token), { name, added: Date.now() }]]);
    return token;
  }

  remove(name: string): Promise<void> {
    return this.#turns.take(async () => {
      const all = [...(await this.store.list("operators"))];
      const theirs = all.filter(([, operator]) => operator.name === normalize(name));
      if (theirs.length === 0) throw new Refusal("NOT_FOUND", `there is no operator ${quote(name)}`);
      if (theirs.length === all.length)
        throw new Refusal("FAILED_PRECONDITION", "the last operator cannot be removed", "add another first");
      await this.store.write(theirs.map(([key]): Write => ["operators", key, undefined]));
    });
  }
}
