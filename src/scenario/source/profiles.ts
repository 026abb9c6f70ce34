/** Finds the profile that a device names: a bundled one, or a file. */
import { existsSync, readdirSync } from "node:fs";
import { createRequire } from "node:module";
import { dirname, join, parse } from "node:path";
import { treeFromYaml } from "../document/from-yaml.js";
import { Place } from "../document/place.js";
import { childOf, type Node, scalarNode, textOf, withKey } from "../document/tree.js";
import { InputError, type Origin } from "../input-error.js";
import type { Profile } from "../profile.js";
import { DEFAULT_PROFILE } from "../schema/device.js";
import { profileSchema, toProfile } from "../schema/profile.js";
import { validate } from "../schema/validate.js";
import { readTextFile } from "../text.js";
import { quote, suggestAmong } from "../wording.js";
import type { OpenedSource } from "./opened-source.js";
import { pathNamedBy } from "./paths.js";

/** Found through the package's own name, which holds wherever a build puts this file. */
const PACKAGE_DIRECTORY = dirname(createRequire(import.meta.url).resolve("hostemu/package.json"));
const BUNDLED_DIRECTORY = join(PACKAGE_DIRECTORY, "profiles");

export function bundledProfileNames(): string[] {
  return readdirSync(BUNDLED_DIRECTORY)
    .filter((file) => file.endsWith(".yaml"))
    .map((file) => parse(file).name)
    .sort();
}

export interface NamedProfile {
  readonly profile: Profile;
  readonly tree: Node;
  /** Absent for a user's file. */
  readonly bundledName?: string;
}

/** `reference` is absent for the default. */
export function findProfile(reference: Node | undefined, source: OpenedSource): NamedProfile {
  const written = textOf(reference)?.trim() ?? DEFAULT_PROFILE;
  const path = pathNamedBy(reference, written);
  return source.once(["profile", written, path], () => {
    const names = bundledProfileNames();
    const bundledName = names.find((name) => name === written.toLowerCase());
    if (bundledName) return { ...readProfile(join(BUNDLED_DIRECTORY, `${bundledName}.yaml`)), bundledName };
    if (/[/.]/.test(written) || (written !== "" && existsSync(path)))
      return readProfile(path, reference?.origin);
    const fix = `${suggestAmong(written, names)} (or give the path of a profile file)`;
    throw new InputError(`there is no profile named ${quote(written)}`, fix, reference?.origin);
  });
}

function readProfile(path: string, origin?: Origin): NamedProfile {
  const tree = treeFromYaml(readTextFile(path, origin), { file: path });
  const profile = toProfile(validate(profileSchema, Place.root(tree)), parse(path).name.trim() || "custom");
  if (tree.kind !== "map" || childOf(tree, "name")) return { profile, tree };
  return { profile, tree: withKey(tree, "name", scalarNode(profile.name, tree.origin)) };
}
