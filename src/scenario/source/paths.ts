/** Paths count from the file that names them. */
import { isAbsolute, join } from "node:path";
import type { Node } from "../document/tree.js";

export function pathNamedBy(node: Node | undefined, written: string): string {
  const directory = node?.kind === "scalar" ? node.directory : undefined;
  const path = directory === undefined || isAbsolute(written) ? written : join(directory, written);
  // Only the scenario itself may be standard input.
  return path === "-" ? "./-" : path;
}
