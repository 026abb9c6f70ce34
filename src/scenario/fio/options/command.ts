/** The flags of the fio command itself, which belong to no job. Their names keep their dashes. */
import { each, type OptionSpec, spec } from "./spec.js";

function refuse(list: string, problem: string, fix: string): OptionSpec[] {
  return each(list).map((names) => spec(names, "refused", `Refused: ${problem}.`, { problem, fix }));
}

export const OUTPUT_FLAGS = ["--output", "--output-format", "--minimal", "--append-terse"];

export const COMMAND_FLAGS: readonly OptionSpec[] = [
  spec("--section", "modelled", "Runs only the jobs of this name. It may be repeated."),
  spec("--readonly?", "modelled", "Refuses jobs that write."),
  ...each(`
    --output --output-format --minimal? --append-terse? --terse-version --bandwidth-log? --eta
    --eta-interval --eta-newline --status-interval --debug --alloc-size --max-jobs --warnings-fatal?
    --idle-prof --aux-path`).map((names) =>
    spec(names, "no-effect", "No effect: it only concerns fio's own process and output."),
  ),
  ...refuse("--parse-only? --showcmd?", "it runs no job", "use `hostemu check FILE`"),
  ...refuse("--help? --version? --cmdhelp? --enghelp?", "it runs no job", "see `hostemu fio --help`"),
  ...refuse(
    "--cpuclock-test? --crctest? --memcpytest? --inflate-log --merge-blktrace-only?",
    "it runs no job",
    "use fio itself for that",
  ),
  ...refuse(
    "--server? --daemonize --client --remote-config",
    "fio's client and server are not modelled",
    "remove it; a scenario can have several hosts",
  ),
  ...refuse(
    "--trigger --trigger-file --trigger-timeout --trigger-remote",
    "triggers are not modelled, and commands are never run",
    "remove it; runtime ends a job at a given time",
  ),
  ...refuse("--latency-log", "fio no longer takes it", "remove it"),
];

/** fio's one-letter forms of the flags that are accepted. */
export const SHORT_FLAGS: ReadonlyMap<string, string> = new Map(
  Object.entries({
    a: "--alloc-size",
    b: "--bandwidth-log",
    d: "--debug",
    e: "--eta",
    j: "--max-jobs",
    m: "--minimal",
    o: "--output",
    r: "--readonly",
    w: "--warnings-fatal",
    x: "--section",
  }),
);
