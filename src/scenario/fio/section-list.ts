/** Gathers jobs as fio does, from files and command lines alike: each starts with the globals so far. */
import { InputError, type Origin } from "../input-error.js";
import { nearest } from "../suggest.js";
import { withCommas } from "../wording.js";
import { LIMITS } from "./limits.js";
import { type FioOption, type FioReadOptions, type FioSection, withoutRepeats } from "./section.js";
import { clip } from "./value.js";
import { expandOption } from "./variables.js";

export class SectionList {
  private readonly context: FioReadOptions;
  private readonly jobs: FioSection[] = [];
  private readonly namesSeen = new Set<string>();
  private globals: FioOption[] = [];
  /** Where options go now; nowhere in a section that was not chosen. */
  private target: FioOption[] | undefined = this.globals;
  private stonewallNext = false;
  private scope = 0;
  private options = 0;
  private characters = 0;

  constructor(context: FioReadOptions) {
    this.context = { ...context, notice: withoutRepeats(context.notice) };
  }

  get skipping(): boolean {
    return this.target === undefined;
  }

  open(name: string, origin: Origin): void {
    this.endScope();
    // fio compares only the first six letters.
    if (name.startsWith("global")) {
      this.target = this.globals;
      return;
    }
    if (name.trim().toLowerCase() === "global") {
      throw new InputError(`fio would take "${name}" for the name of a job`, "write global", origin);
    }
    this.namesSeen.add(name);
    const chosen = this.context.sections ?? [];
    this.target = chosen.length === 0 || chosen.includes(name) ? this.startJob(name, origin) : undefined;
  }

  add(text: string, origin: Origin): void {
    if (!this.target) return;
    const option = { ...expandOption(text, origin, this.context), origin, scope: this.scope };
    // Every job has a name of its own, so a global one is never used.
    if (option.name === "name" && this.target === this.globals) return;
    this.count(option, origin);
    this.target.push(option);
  }

  endScope(): void {
    this.scope++;
  }

  /** Each job file after the first starts from fio's defaults, and waits for the jobs before it. */
  startAnotherFile(): void {
    this.globals = [];
    this.stonewallNext = true;
  }

  /** `fix` says how to add a job, should there be none. */
  finish(origin: Origin | undefined, fix: string): FioSection[] {
    const names = [...this.namesSeen];
    if (names.length === 0) throw new InputError("there is no job to run", fix, origin);
    for (const chosen of this.context.sections ?? []) {
      if (this.namesSeen.has(chosen)) continue;
      const meant = nearest(chosen, names.slice(0, LIMITS.threads));
      const choice = meant ? `did you mean ${meant}?` : `choose from ${clip(names.join(", "))}`;
      throw new InputError(`there is no job section [${clip(chosen)}]`, choice, origin);
    }
    return this.jobs;
  }

  private startJob(name: string, origin: Origin): FioOption[] {
    if (this.jobs.length === LIMITS.threads) {
      throw new InputError(`there are more than ${withCommas(LIMITS.threads)} jobs`, "run fewer", origin);
    }
    for (const option of this.globals) this.count(option, origin);
    const options = [...this.globals];
    if (this.stonewallNext) options.push({ name: "stonewall", origin, scope: this.scope });
    this.stonewallNext = false;
    this.jobs.push({ name, origin, options });
    return options;
  }

  private count({ name, value = "" }: FioOption, origin: Origin): void {
    this.characters += name.length + value.length;
    if (++this.options > LIMITS.options || this.characters > LIMITS.characters) {
      throw new InputError(
        `the jobs have more than ${withCommas(LIMITS.options)} options or ` +
          `${LIMITS.characters / 2 ** 20} MiB of them, counting the globals for each`,
        "remove repeated options, and use numjobs for jobs that are alike",
        origin,
      );
    }
  }
}
