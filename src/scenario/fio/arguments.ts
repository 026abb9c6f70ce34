/** fio's command line, taken apart as `getopt_long_only` does it: one dash or two, and abbreviations. */
import { InputError } from "../input-error.js";
import { nearest } from "../suggest.js";
import { addJobFile } from "./job-file.js";
import { COMMAND_FLAGS, SHORT_FLAGS } from "./options/command.js";
import type { OptionSpec } from "./options/spec.js";
import { findSpec, LIKELY_SPECS, namesOf } from "./options/table.js";
import type { FioOption, FioReadOptions, FioSection } from "./section.js";
import { SectionList } from "./section-list.js";
import { clip } from "./value.js";

const CHOICES_SHOWN = 5;

export function readFioArguments(argv: readonly string[], options: FioReadOptions): FioSection[] {
  const { flags, files } = takeApart(argv);
  const chosen = flags.filter(({ name }) => name === "--section").map(({ value = "" }) => value);
  const sections = new SectionList({ ...options, sections: [...(options.sections ?? []), ...chosen] });

  for (const { name, value, origin } of flags) {
    if (name === "name") sections.open(value ?? "", { file: `--name=${clip(value ?? "")}` });
    else if (!isCommandFlag(name)) sections.add(value === undefined ? name : `${name}=${value}`, origin);
    // Unlike a section's options, arguments take effect strictly from left to right.
    sections.endScope();
  }
  for (const [index, file] of files.entries()) {
    if (index > 0) sections.startAnotherFile();
    addJobFile(file, sections);
  }

  const jobs = sections.finish(undefined, "start one with --name=NAME, or name a job file that has one");
  // The command's own flags travel with each job, so that one notice can name all that is ignored.
  const commandFlags = new Map(
    flags.filter(({ name }) => isCommandFlag(name)).map((flag) => [flag.name, flag]),
  );
  for (const job of jobs) job.options.push(...commandFlags.values());
  return jobs;
}

function isCommandFlag(name: string): boolean {
  return name.startsWith("--");
}

function takeApart(argv: readonly string[]): { flags: FioOption[]; files: string[] } {
  const flags: FioOption[] = [];
  const files: string[] = [];
  for (let index = 0; index < argv.length; index++) {
    const argument = argv[index];
    if (argument === "--") return { flags, files: files.concat(argv.slice(index + 1)) };
    if (argument === "-" || !argument.startsWith("-")) {
      assertMayBeFile(argument, flags.at(-1));
      // A pasted command line may still start with the command.
      if (index > 0 || argument !== "fio") files.push(argument);
      continue;
    }

    const equals = argument.indexOf("=");
    const written = equals < 0 ? argument : argument.slice(0, equals);
    const origin = { file: clip(written) };
    const spec = specOfFlag(written);
    if (isCommandFlag(spec.name) && spec.refusal) {
      throw new InputError(spec.refusal.problem, spec.refusal.fix, origin);
    }
    if (equals < 0 && spec.isFlag) {
      flags.push({ name: spec.name, origin });
      continue;
    }
    const value = equals < 0 ? argv[++index] : argument.slice(equals + 1);
    // fio would take the next flag for the value, and then stumble over something else.
    if (!value?.trim() || (equals < 0 && value.startsWith("--"))) {
      throw new InputError(
        "it has no value",
        `write ${written}=${spec.name === "direct" ? 1 : "VALUE"}`,
        origin,
      );
    }
    flags.push({ name: spec.name, value, origin });
  }
  return { flags, files };
}

/** Catches what would otherwise be reported as a missing job file. */
function assertMayBeFile(argument: string, previous?: FioOption): void {
  const origin = { file: clip(argument) };
  if (/^[–—−]/.test(argument)) {
    throw new InputError("this starts with a typographic dash", "type two hyphens in its place", origin);
  }
  if (argument.includes("=") && findSpec(argument.split("=", 1)[0])) {
    throw new InputError("an option needs its dashes", `write --${clip(argument)}`, origin);
  }
  if (previous && previous.value === undefined && /^[01]$/.test(argument)) {
    const flag = previous.origin.file;
    throw new InputError("a flag takes its value only after =", `write ${flag}=${argument}`, previous.origin);
  }
}

function specOfFlag(written: string): OptionSpec {
  const word = written.replace(/^--?/, "");
  const short = written.length === 2 ? SHORT_FLAGS.get(word) : undefined;
  const exact = findSpec(short ?? `--${word}`) ?? findSpec(word);
  if (exact) return exact;

  const origin = { file: clip(written) };
  const known = [...LIKELY_SPECS, ...COMMAND_FLAGS];
  const flagsOf = (spec: OptionSpec): string[] => namesOf(spec).map((name) => name.replace(/^(--)?/, "--"));
  const matches = known.filter((spec) => flagsOf(spec).some((flag) => flag.startsWith(`--${word}`)));
  if (matches.length === 1) return matches[0];
  if (matches.length > 1) {
    const choices = matches.slice(0, CHOICES_SHOWN).map((spec) => flagsOf(spec)[0]);
    throw new InputError(
      "this is short for several options",
      `write it out, as in ${choices.join(", ")}`,
      origin,
    );
  }
  const meant = nearest(word, known.flatMap(flagsOf));
  const fix = meant ? `did you mean ${meant}?` : "remove it, or find its name in docs/fio.md";
  throw new InputError("there is no such option", fix, origin);
}
