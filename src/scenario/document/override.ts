/**
 * `--set PATH=VALUE`. It edits the document before the schema sees it, so an override is checked like
 * anything written in the file, and it creates whatever a default would have stood for on its way.
 */
import { InputError, type Origin } from "../input-error.js";
import { LIMITS } from "../limits.js";
import { defaultName, NAMED_LISTS } from "../names.js";
import { printable, quote, suggestAmong } from "../wording.js";
import { treeFromYaml } from "./from-yaml.js";
import {
  childOf,
  entryOf,
  listNode,
  mapNode,
  type Node,
  scalarNode,
  textOf,
  withKey,
  withoutKey,
} from "./tree.js";

export interface Override {
  readonly steps: readonly string[];
  /** Absent to remove what is there. */
  readonly value?: Node;
  readonly origin: Origin;
}

/** Writes out the profile that a device names, or the default one, so that a figure in it can be set. */
export type ProfileOpener = (reference: Node | undefined) => Node;

const LISTS = [...NAMED_LISTS, "expect", "faults", "nodes", "siblings"];
const MAPS_WITH_DOTTED_KEYS = ["cgroup", "sysctl", "partial_reads"];
/** For a key with a short form: the field of the long form that it stands for. */
const SHORT_FORMS = new Map([
  ["cpus", "count"],
  ...["command", "latency", "read", "program"].map((key) => [key, "mean"] as const),
]);

export function parseOverride(flag: string): Override {
  const equals = flag.indexOf("=");
  const path = (equals < 0 ? flag : flag.slice(0, equals)).trim();
  const origin = { file: `--set ${printable(path.slice(0, 200))}`.trim() };
  const steps = path.replace(/\[(\d+)\]/g, ".$1").split(".");
  if (equals < 0 || steps.includes("") || steps.length > LIMITS.nesting) {
    throw new InputError(
      "expected PATH=VALUE",
      "write it like --set hosts.0.devices.0.completion=int",
      origin,
    );
  }
  const text = flag.slice(equals + 1).trim();
  if (text === "") return { steps, origin };
  const value = /^[[{"']/.test(text)
    ? treeFromYaml(text, { ...origin, isFlag: true })
    : scalarNode(text, origin);
  return { steps, value, origin };
}

export function applyOverride(root: Node, override: Override, openProfile: ProfileOpener): Node {
  const { value, origin } = override;

  /** `key` is the one that holds `node`; it is empty for the root and for an item of a list. */
  function edit(node: Node | undefined, key: string, steps: readonly string[]): Node | undefined {
    if (steps.length === 0) return value;
    const container = longForm(node, key);
    if (container.kind === "list") return listNode(editItems(container.items, key, steps), container.origin);
    if (container.kind === "scalar") {
      const problem = `${quote(key || String(container.value))} is a single value, with no ${quote(steps[0])} inside`;
      throw new InputError(problem, "end the path there", origin);
    }
    const taken = MAPS_WITH_DOTTED_KEYS.includes(key) ? steps.length : 1;
    const childKey = steps.slice(0, taken).join(".");
    const child = edit(childOf(container, childKey), childKey, steps.slice(taken));
    if (!child) return removeKey(container, childKey);
    const written = taken < steps.length ? entryOf(container, childKey) : undefined;
    return withKey(container, childKey, child, written?.origin ?? origin);
  }

  function removeKey(map: Node & { kind: "map" }, key: string): Node {
    if (entryOf(map, key)) return withoutKey(map, key);
    throw new InputError(
      `an empty value removes a key, but ${quote(key)} is not there`,
      "put a value after the =",
      origin,
    );
  }

  function longForm(node: Node | undefined, key: string): Node {
    if (node && node.kind !== "scalar") return node;
    if (key === "profile") return openProfile(node);
    const field = SHORT_FORMS.get(key);
    if (node) return field ? mapNode({ [field]: node }, node.origin) : node;
    if (!LISTS.includes(key)) return mapNode({}, origin);
    return listNode(key === "devices" ? [mapNode({}, origin)] : [], origin);
  }

  function editItems(items: readonly Node[], list: string, steps: readonly string[]): Node[] {
    if (
      steps[0] === String(items.length) &&
      !items.some((item) => textOf(childOf(item, "name")) === steps[0])
    ) {
      return [...items, edit(undefined, "", steps.slice(1)) ?? []].flat();
    }
    const { chosen, taken } = select(items, list, steps, origin);
    return items.flatMap((item, index) =>
      chosen(index) ? (edit(item, "", steps.slice(taken)) ?? []) : item,
    );
  }

  return edit(root, "", override.steps) ?? root;
}

/** The items that the path's next steps stand for. A name may hold dots, and so take several steps. */
function select(items: readonly Node[], list: string, steps: readonly string[], origin: Origin) {
  const [step] = steps;
  const isIndex = /^\d+$/.test(step);
  if (step === "*" && items.length > 0) return { chosen: () => true, taken: 1 };
  if (isIndex && Number(step) < items.length)
    return { chosen: (index: number) => index === Number(step), taken: 1 };

  const named = NAMED_LISTS.find((name) => name === list);
  const names = named
    ? items.map((item, index) => textOf(childOf(item, "name")) ?? defaultName(named, index))
    : [];
  for (let taken = steps.length; taken > 0; taken--) {
    const name = steps.slice(0, taken).join(".");
    if (names.includes(name)) return { chosen: (index: number) => names[index] === name, taken };
  }

  const original = step.replace(/-\d+$/, "");
  let fix = `use an index below ${items.length}, or ${items.length} to add one`;
  if (names.includes(original)) fix = `the copies that \`count\` makes are alike, so use ${quote(original)}`;
  else if (!isIndex && names.length > 0) fix = suggestAmong(step, names);
  throw new InputError(`there is no ${quote(step)} in ${printable(list) || "the list"}`, fix, origin);
}
