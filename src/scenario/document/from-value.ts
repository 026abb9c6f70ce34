/** A library caller's object to a tree, under the same bounds as a file. */
import { InputError, type Origin } from "../input-error.js";
import { LIMITS } from "../limits.js";
import { withCommas } from "../wording.js";
import { tooDeep } from "./syntax-errors.js";
import { listNode, type Node, scalarNode } from "./tree.js";

export function treeFromValue(root: unknown, origin: Origin, directory?: string): Node {
  let values = 0;
  const build = (value: unknown, depth: number): Node => {
    if (depth > LIMITS.nesting) throw tooDeep(origin);
    if (++values > LIMITS.values) {
      const fix = "`count` repeats a host or a tenant";
      throw new InputError(`the document has over ${withCommas(LIMITS.values)} values`, fix, origin);
    }
    if (value === null || value === undefined) return scalarNode(null, origin);
    if (typeof value === "string") return { ...scalarNode(value, origin), directory };
    if (typeof value === "number" || typeof value === "boolean") return scalarNode(value, origin);
    if (typeof value === "bigint") return scalarNode(String(value), origin);
    if (Array.isArray(value))
      return listNode(
        Array.from(value, (item) => build(item, depth + 1)),
        origin,
      );
    const type = Object.prototype.toString.call(value).slice("[object ".length, -1);
    if (type !== "Object") {
      throw new InputError(
        `a scenario cannot hold a ${type}`,
        "use plain objects, arrays, text and numbers",
        origin,
      );
    }
    const entries = Object.entries(value)
      .filter(([, child]) => child !== undefined)
      .map(([key, child]) => ({ key, origin, node: build(child, depth + 1) }));
    return { kind: "map", entries, origin };
  };
  return build(root, 0);
}
