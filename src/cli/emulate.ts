/** What `run` and `fio` both do: load, make sure of the outputs, run, and answer. */
import { compareLoaded, loadEachMethod } from "../experiments/compare.js";
import { load, open, runLoaded } from "../experiments/run.js";
import { formatComparison } from "../report/terminal/comparison.js";
import { formatResult } from "../report/terminal/result.js";
import type { Source } from "../scenario/load.js";
import { ExitCode } from "./exit.js";
import { inputsOf, loadOptionsOf, type RunFlags } from "./flags.js";
import { type OutputRequest, openOutputs } from "./outputs.js";
import { say } from "./streams.js";
import { watch } from "./watch.js";

/** `files` are the arguments that may name an input. */
export async function emulate(
  source: Source,
  files: readonly string[],
  flags: RunFlags & OutputRequest,
): Promise<void> {
  const { completion, workers, placement } = flags;
  const options = { ...loadOptionsOf(flags), workers, placement };
  const deliver = await openOutputs(flags, inputsOf(files, flags));

  if (completion === "all") {
    const scenarios = loadEachMethod(source, options);
    const startMs = performance.now();
    const data = await watch(flags, (controls) => compareLoaded(scenarios, { ...options, ...controls }));
    const wallMs = performance.now() - startMs;
    return deliver({ data, describe: (paint) => formatComparison(data, wallMs, paint) });
  }

  const { scenario } = load(open(source), { ...options, completion });
  const result = await watch(flags, (controls) => runLoaded(scenario, { ...options, ...controls }));
  await deliver({ data: result, describe: (paint) => formatResult(result, paint) });
  const failures = result.expect.filter(({ held }) => !held).length;
  if (failures === 0) return;
  say(`expectations that did not hold: ${failures} of ${result.expect.length}`);
  process.exitCode = ExitCode.Failed;
}
