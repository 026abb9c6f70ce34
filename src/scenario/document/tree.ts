/**
 * A document whose every value remembers where it was written, be that a file, a flag or a caller's
 * object. Nodes never change: an edit copies the path to it, so the other users of an anchor keep theirs.
 */
import type { Origin } from "../input-error.js";

export type Node = ScalarNode | ListNode | MapNode;
export type ScalarValue = string | number | boolean | null;

export interface ScalarNode {
  readonly kind: "scalar";
  /** A number only where it prints as it was written, so `010` and `1e3` are still text. */
  readonly value: ScalarValue;
  readonly origin: Origin;
  /** Where the value counts from, should it be a relative path. Default: the working directory. */
  readonly directory?: string;
}

export interface ListNode {
  readonly kind: "list";
  readonly items: readonly Node[];
  readonly origin: Origin;
}

export interface MapNode {
  readonly kind: "map";
  /** In order. Only a job from fio's syntax repeats a key, and then the last one counts. */
  readonly entries: readonly Entry[];
  readonly origin: Origin;
}

export interface Entry {
  readonly key: string;
  readonly origin: Origin;
  readonly node: Node;
  /** For an option read from fio's syntax: the section that it was written in. */
  readonly scope?: number;
}

export function scalarNode(value: ScalarValue, origin: Origin): ScalarNode {
  return { kind: "scalar", value, origin };
}

export function listNode(items: readonly Node[], origin: Origin): ListNode {
  return { kind: "list", items, origin };
}

export function mapNode(fields: Readonly<Record<string, Node>>, origin: Origin): MapNode {
  return {
    kind: "map",
    entries: Object.entries(fields).map(([key, node]) => ({ key, origin, node })),
    origin,
  };
}

export function entryOf(node: Node | undefined, key: string): Entry | undefined {
  return node?.kind === "map" ? node.entries.findLast((entry) => entry.key === key) : undefined;
}

/** A key with an empty value counts as absent. */
export function childOf(node: Node | undefined, key: string): Node | undefined {
  const child = entryOf(node, key)?.node;
  return child?.kind === "scalar" && child.value === null ? undefined : child;
}

export function textOf(node: Node | undefined): string | undefined {
  return node?.kind === "scalar" && node.value !== null ? String(node.value) : undefined;
}

export function withoutKey(map: MapNode, key: string): MapNode {
  return { ...map, entries: map.entries.filter((entry) => entry.key !== key) };
}

/** The key goes last, where it also overrides a fio option's other spellings. */
export function withKey(map: MapNode, key: string, node: Node, origin = node.origin): MapNode {
  return { ...map, entries: [...withoutKey(map, key).entries, { key, origin, node }] };
}

/** Edits each map at the end of a chain of lists, such as hosts then devices. Misshapen parts are left. */
export function editEach(node: Node, lists: readonly string[], edit: (map: MapNode) => MapNode): Node {
  if (node.kind !== "map") return node;
  if (lists.length === 0) return edit(node);
  const entry = entryOf(node, lists[0]);
  if (entry?.node.kind !== "list") return node;
  const items = entry.node.items.map((item) => editEach(item, lists.slice(1), edit));
  return withKey(node, entry.key, { ...entry.node, items }, entry.origin);
}

export function toPlain(node: Node): unknown {
  if (node.kind === "scalar") return node.value ?? undefined;
  if (node.kind === "list") return node.items.map(toPlain);
  return Object.fromEntries(node.entries.map(({ key, node: child }) => [key, toPlain(child)]));
}
