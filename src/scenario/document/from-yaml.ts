/**
 * YAML, and so JSON, to a tree. Aliases are resolved here rather than by the library: they share their
 * anchor's node and are charged its full size, so a bomb is refused before anything expands it.
 */
import { isAlias, isMap, isSeq, type ParsedNode, type Scalar, type YAMLMap } from "yaml";
import { InputError, type Origin } from "../input-error.js";
import { LIMITS } from "../limits.js";
import { assertDecoded } from "../text.js";
import { quote, suggestAmong, withCommas } from "../wording.js";
import { type OriginAt, parseYaml, type YamlSource } from "./parse-yaml.js";
import { tooDeep } from "./syntax-errors.js";
import { type Entry, listNode, type Node, type ScalarValue, scalarNode } from "./tree.js";

export function treeFromYaml(text: string, source: YamlSource): Node {
  const { root, originAt } = parseYaml(text, source);
  return new TreeBuilder(originAt, source.directory).build(root, 0);
}

class TreeBuilder {
  private readonly anchors = new Map<string, { node: Node; values: number; height: number }>();
  private values = 0;
  private deepest = 0;

  constructor(
    private readonly originAt: OriginAt,
    private readonly directory?: string,
  ) {}

  build(parsed: ParsedNode, depth: number): Node {
    const origin = this.originAt(parsed.range[0]);
    if (isAlias(parsed)) return this.resolveAlias(parsed.source, depth, origin);
    const before = { values: this.values, deepest: this.deepest };
    this.deepest = depth;
    this.charge(1, depth, origin);
    let node: Node;
    if (isMap(parsed)) node = { kind: "map", entries: this.entriesOf(parsed, depth + 1), origin };
    else if (isSeq(parsed))
      node = listNode(
        parsed.items.map((item) => this.build(item, depth + 1)),
        origin,
      );
    else node = { ...scalarNode(valueAsWritten(parsed), origin), directory: this.directory };
    if (node.kind === "scalar") assertDecoded(String(node.value), origin);
    if (parsed.anchor) {
      this.anchors.set(parsed.anchor, {
        node,
        values: this.values - before.values,
        height: this.deepest - depth,
      });
    }
    this.deepest = Math.max(this.deepest, before.deepest);
    return node;
  }

  private resolveAlias(name: string, depth: number, origin: Origin): Node {
    const anchor = this.anchors.get(name);
    if (!anchor) {
      const known = [...this.anchors.keys()];
      const fix =
        known.length > 0
          ? suggestAmong(name, known)
          : "mark a value above with &NAME, or put this one in quotes";
      throw new InputError(`no anchor named ${quote(name)} ends above this alias`, fix, origin);
    }
    this.charge(anchor.values, depth + anchor.height, origin);
    return anchor.node;
  }

  private charge(values: number, depth: number, origin: Origin): void {
    if (depth > LIMITS.nesting) throw tooDeep(origin);
    this.deepest = Math.max(this.deepest, depth);
    this.values += values;
    if (this.values <= LIMITS.values) return;
    const problem = `the document has over ${withCommas(LIMITS.values)} values once its aliases are written out`;
    throw new InputError(problem, "use fewer aliases; `count` repeats a host or a tenant", origin);
  }

  private entriesOf(map: YAMLMap.Parsed, depth: number): Entry[] {
    const own = new Map<string, Entry>();
    const merged = new Map<string, Entry>();
    for (const pair of map.items) {
      const keyNode = this.build(pair.key, depth);
      const origin = this.originAt(pair.key.range[0]);
      if (keyNode.kind !== "scalar") {
        throw new InputError("a key must be a word", "put a value that starts with { or [ in quotes", origin);
      }
      const key = String(keyNode.value ?? "").trim();
      const node = pair.value ? this.build(pair.value, depth) : scalarNode(null, origin);
      if (key === "<<") {
        for (const entry of entriesToMerge(node, origin))
          if (!merged.has(entry.key)) merged.set(entry.key, entry);
      } else if (own.has(key)) {
        const line = own.get(key)?.origin.line;
        const problem = `the key ${quote(key)} is given twice${line ? `, first on line ${line}` : ""}`;
        throw new InputError(problem, "remove one, or start a new list item with `- `", origin);
      } else own.set(key, { key, origin, node });
    }
    return [...[...merged.values()].filter(({ key }) => !own.has(key)), ...own.values()];
  }
}

function entriesToMerge(node: Node, origin: Origin): readonly Entry[] {
  return (node.kind === "list" ? node.items : [node]).flatMap((source) => {
    if (source.kind === "map") return source.entries;
    throw new InputError("`<<` can only merge maps", "write `<<: *NAME`, where &NAME marks a map", origin);
  });
}

/** YAML's idea of a number is not fio's, so a number that would print differently stays text. */
function valueAsWritten({ value, source }: Scalar.Parsed): ScalarValue {
  if (typeof value === "number") return String(value) === source ? value : source;
  return value === null || typeof value === "boolean" || typeof value === "string" ? value : source;
}
