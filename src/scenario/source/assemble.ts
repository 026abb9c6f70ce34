/**
 * Builds the one document that the schema checks, from a source and the options. The order follows what
 * depends on what: job files need the host's CPUs, and a default host's devices need the jobs.
 */
import { applyOverride, type Override, parseOverride } from "../document/override.js";
import {
  childOf,
  editEach,
  listNode,
  type MapNode,
  mapNode,
  type Node,
  scalarNode,
  textOf,
  withKey,
} from "../document/tree.js";
import { readFioFile } from "../fio/index.js";
import { InputError } from "../input-error.js";
import { LIMITS } from "../limits.js";
import { NAMED_LISTS } from "../names.js";
import type { CompletionName } from "../scenario.js";
import { type Notice, withCommas } from "../wording.js";
import { addNamedDevices, defaultScenario, turnOnHipri } from "./default-host.js";
import { type FioFileReader, inlineFioFiles } from "./fio-files.js";
import { fitToDuration } from "./fit-to-duration.js";
import type { OpenedSource } from "./opened-source.js";
import { pathNamedBy } from "./paths.js";
import { findProfile } from "./profiles.js";

export interface LoadOptions {
  /** Each is PATH=VALUE. They win over the options below. */
  readonly set?: readonly string[];
  /** A bare number is in seconds. */
  readonly duration?: string;
  readonly seed?: number | string;
  /** For every device: a bundled name or a path. */
  readonly profile?: string;
  /** For every device. */
  readonly completion?: CompletionName;
  /** The jobs to keep of a fio job file or command line. */
  readonly sections?: readonly string[];
  /** For `${VAR}` in fio's syntax. Default: the process's environment. */
  readonly env?: Readonly<Record<string, string | undefined>>;
  /** Hears of whatever is accepted but may surprise. */
  readonly notice?: Notice;
}

export function assemble(source: OpenedSource, options: LoadOptions, notice: Notice): Node {
  const { content } = source;
  const isFio = content.kind === "fio";
  if (!isFio && options.sections?.length) {
    const fix = "remove it, or drop a job with --set hosts.0.tenants.0.jobs.NAME=";
    throw new InputError("this picks jobs from a fio job file, not from a scenario", fix, {
      file: "--section",
    });
  }
  const overrides = (options.set ?? []).map(parseOverride);
  const override = (tree: Node, stage: Stage) =>
    overrides
      .filter((candidate) => stageOf(candidate) === stage)
      .reduce((edited, next) => applyOverride(edited, next, (name) => findProfile(name, source).tree), tree);

  const ownJobs = scalarNode("", isFio ? content.origin : content.tree.origin);
  const readJobs: FioFileReader = (reference, machine) => {
    const { sections, env } = options;
    if (isFio && reference === ownJobs) {
      return source.once(["jobs", machine, sections, env], () =>
        content.read({ ...machine, sections, env, notice }),
      );
    }
    const path = pathNamedBy(reference, textOf(reference) ?? "");
    return source.once(["fio", path, machine, env], () => {
      try {
        return readFioFile(path, { ...machine, env, notice });
      } catch (error) {
        if (!(error instanceof InputError) || error.origin) throw error;
        throw new InputError(error.problem, error.fix, reference.origin);
      }
    });
  };

  let tree = isFio ? defaultScenario(content.tenantName, ownJobs) : content.tree;
  tree = editEach(tree, [], (root) => withFlags(root, { duration: options.duration, seed: options.seed }));
  tree = inlineFioFiles(override(tree, "hosts"), readJobs);
  tree = inlineFioFiles(override(tree, "jobs"), readJobs);
  if (isFio) tree = addNamedDevices(tree);
  if (isFio && options.completion !== undefined) tree = turnOnHipri(tree, notice);
  if (isFio) tree = fitToDuration(tree, notice);

  const deviceFlags = { profile: options.profile, completion: options.completion };
  tree = editDevices(tree, (device) => withFlags(device, deviceFlags));
  // Once more, for the devices that an override adds.
  tree = editDevices(override(tree, "devices"), (device) => withFlags(device, deviceFlags, "keep"));
  checkPartCount(tree);
  return tree;
}

/** Each part is checked and given its defaults on its own, which aliases could make take minutes. */
function checkPartCount(root: Node): void {
  let parts = 0;
  const count = (node: Node): void => {
    if (parts++ > LIMITS.parts) {
      const problem = `over ${withCommas(LIMITS.parts)} hosts, devices, tenants and jobs are written out`;
      throw new InputError(problem, "`count` repeats a host or a tenant, and numjobs a job", node.origin);
    }
    for (const key of NAMED_LISTS) {
      const list = childOf(node, key);
      if (list?.kind === "list") list.items.forEach(count);
    }
  };
  count(root);
}

type Stage = "hosts" | "jobs" | "devices";

function stageOf({ steps }: Override): Stage {
  const list = steps.slice(2).find((step) => step === "tenants" || step === "devices");
  if (list === "devices") return "devices";
  return list && steps.includes("jobs", 4) && steps.at(-1) !== "fio" ? "jobs" : "hosts";
}

function withFlags(
  map: MapNode,
  flags: Record<string, string | number | undefined>,
  written?: "keep",
): MapNode {
  return Object.entries(flags).reduce((edited, [key, value]) => {
    if (value === undefined || (written === "keep" && childOf(map, key))) return edited;
    return withKey(edited, key, scalarNode(value, { file: `--${key}` }));
  }, map);
}

function editDevices(root: Node, edit: (device: MapNode) => MapNode): Node {
  const withDevice = (host: MapNode) =>
    childOf(host, "devices")
      ? host
      : withKey(host, "devices", listNode([mapNode({}, host.origin)], host.origin));
  return editEach(editEach(root, ["hosts"], withDevice), ["hosts", "devices"], edit);
}
