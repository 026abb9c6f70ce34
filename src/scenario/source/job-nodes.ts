/**
 * Jobs between a document and fio's reader. Jobs from fio's syntax join the document, so that `--set`
 * reaches them; in the end all go back as text, so that fio's meanings hold for every one.
 */
import { type Entry, entryOf, type MapNode, type Node, scalarNode, textOf } from "../document/tree.js";
import type { FioOption, FioSection } from "../fio/index.js";
import { InputError } from "../input-error.js";
import { defaultName } from "../names.js";
import { quote } from "../wording.js";

const COLON_LISTS = ["filename", "directory", "percentile_list", "bssplit"];
const FREE_TEXT = ["name", "description", "filename", "directory", "device", "wait_for", "filename_format"];

export function nodeOfSection({ name, origin, options }: FioSection): MapNode {
  const entries = [{ name: "name", value: name, origin, scope: options[0]?.scope }, ...options].map(
    (option): Entry => ({
      key: option.name,
      origin: option.origin,
      node: scalarNode(option.value ?? null, option.origin),
      scope: option.scope,
    }),
  );
  return { kind: "map", entries, origin };
}

/** What is not a list of maps is left for the schema to refuse. */
export function jobNodesOf(tenant: Node | undefined): MapNode[] {
  const jobs = entryOf(tenant, "jobs")?.node;
  return jobs?.kind === "list" ? jobs.items.filter((job) => job.kind === "map") : [];
}

export function sectionsOf(tenant: Node | undefined): FioSection[] {
  return jobNodesOf(tenant).map((job, index) => {
    const named = entryOf(job, "name");
    const name = textOf(named?.node) ?? defaultName("jobs", index);
    if (name === "global" && named?.scope === undefined) {
      const fix = "share options with an anchor: `- &common {…}`, then `- {<<: *common, …}`";
      throw new InputError("a scenario has no global job", fix, named?.origin);
    }
    return { name, origin: job.origin, options: job.entries.map(optionOf) };
  });
}

function optionOf({ key, origin, node, scope }: Entry): FioOption {
  if (node.kind === "scalar" && node.value === null) {
    if (scope === undefined) refuseSplitValue(key, node);
    return { name: key, origin, scope };
  }
  const parts = (node.kind === "list" ? node.items : [node]).map((part) => {
    const text = textOf(part);
    if (text !== undefined) return text;
    throw new InputError(
      `the job option ${quote(key)} takes a value or a list of values`,
      "write it as fio does, in quotes",
      origin,
    );
  });
  if (node.kind === "list" && COLON_LISTS.includes(key)) {
    return {
      name: key,
      value: parts.map((part) => part.replace(/(?<!\\):/g, "\\:")).join(":"),
      origin,
      scope,
    };
  }
  const value = parts.join(",");
  const isVerbatim = scope !== undefined || FREE_TEXT.includes(key);
  return { name: key, value: isVerbatim ? value : inFioSpelling(value), origin, scope };
}

/** fio has no true or false, nor the 4.0 that a script's JSON has for 4. */
function inFioSpelling(value: string): string {
  const truth = ["false", "true"].indexOf(value.toLowerCase());
  return truth >= 0 ? String(truth) : value.replace(/^(\d+)\.0+$/, "$1");
}

/** Slips that YAML reads as a key without a value. */
function refuseSplitValue(key: string, { origin }: Node): void {
  if (/^\d/.test(key)) {
    const fix = 'inside { }, a comma ends a value, so put it in quotes: cpus_allowed: "0,1"';
    throw new InputError(`${quote(key)} stands alone, and is not a fio option`, fix, origin);
  }
  if (/^\w+[=:]/.test(key)) {
    throw new InputError(
      `${quote(key)} is not a YAML pair`,
      `write ${quote(key.replace(/[=:]/, ": "))}, without the quotes`,
      origin,
    );
  }
}
