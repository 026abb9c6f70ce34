/** Turns jobs as written into jobs as the model runs them. A later option overrides an earlier one. */
import type { Job } from "../job.js";
import type { Notice } from "../wording.js";
import { checkJob, Roster } from "./job/checks.js";
import { assertDirect, readEngine } from "./job/engine.js";
import { readFiles } from "./job/files.js";
import { readPacing } from "./job/pacing.js";
import { readPattern } from "./job/pattern.js";
import { readThreads } from "./job/threads.js";
import { OUTPUT_FLAGS } from "./options/command.js";
import { COMMAND_OPTIONS } from "./options/no-effect.js";
import type { JobContext } from "./options/spec.js";
import { type FioSection, withoutRepeats } from "./section.js";
import { Settings } from "./settings.js";

export function resolveJobs(sections: readonly FioSection[], options: { readonly notice: Notice }): Job[] {
  const notice = withoutRepeats(options.notice);
  const allSettings = sections.map((section) => new Settings(section));
  const roster = new Roster();
  const jobs = allSettings.map((settings) => {
    const job = readJob(settings, notice);
    roster.admit(job, settings);
    return job;
  });

  const ignored = new Set<string>();
  for (const [index, settings] of allSettings.entries()) {
    const job = jobs[index];
    // Before the checks, since a refused option often explains them: a replay needs no size.
    for (const name of acceptUnmodelled({ job, settings, jobs })) ignored.add(name);
    assertDirect(settings, job.name);
    checkJob(job, settings, jobs.slice(0, index));
  }
  announceIgnored([...ignored], notice);
  return jobs;
}

function readJob(settings: Settings, notice: Notice): Job {
  const engine = readEngine(settings, notice);
  const files = readFiles(settings, notice);
  const job: Job = {
    name: settings.last("name")?.text ?? settings.section.name,
    origin: settings.section.origin,
    ...engine,
    ...files,
    ...readPattern(settings, files.nrfiles, notice),
    ...readPacing(settings, notice),
    ...readThreads(settings),
  };
  // What was not given is absent, so that a job is the same after a trip through JSON.
  return Object.fromEntries(Object.entries(job).filter(([, field]) => field !== undefined)) as unknown as Job;
}

/** The names of the job's options that have no effect. Throws at one that would have. */
function acceptUnmodelled(context: JobContext): string[] {
  const names: string[] = [];
  for (const { spec, value } of context.settings.inOrder) {
    if (spec.support === "modelled" || value !== context.settings.last(spec.name)) continue;
    const { refusal } = spec;
    if (refusal && !refusal.isInert?.(value, context)) value.fail(refusal.problem, refusal.fix);
    names.push(spec.name);
  }
  return names;
}

function announceIgnored(names: readonly string[], notice: Notice): void {
  const commands = names.filter((name) => COMMAND_OPTIONS.includes(name));
  const others = names.filter((name) => !commands.includes(name));
  if (others.length > 0) {
    const hint = others.some((name) => OUTPUT_FLAGS.includes(name)) ? " (--json FILE saves the result)" : "";
    notice(`ignored, with no effect on the result: ${others.join(", ")}${hint}`);
  }
  if (commands.length > 0) notice(`not run, since hostemu never runs a command: ${commands.join(", ")}`);
}
