import type { ASTNode } from "@marcbachmann/cel-js";
import { parse } from "../conditions/cel/syntax.js";

/**
 * For each `x.under(id)` that only `&&`, `||` and `!` lie above, by the offset of its id: whether its being true
 * helps the whole expression to be true.
 */
export function signsOfUnder(source: string): Map<number, boolean> {
  const signs = new Map<number, boolean>();
  const visit = (node: ASTNode, sign: boolean): void => {
    if (node.op === "&&" || node.op === "||") for (const operand of node.args) visit(operand, sign);
    else if (node.op === "!_") visit(node.args, !sign);
    else if (node.op === "rcall" && node.args[0] === "under") for (const id of node.args[2]) signs.set(id.start, sign);
  };
  visit(parse(source), true);
  return signs;
}
