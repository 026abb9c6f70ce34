/** Sends an answer where the flags ask: as text for a person, as JSON, or both. */
import { toJson } from "../report/json.js";
import type { Paint } from "../report/terminal/style.js";
import { InputError } from "../scenario/input-error.js";
import { type Destination, openDestination, standardOutput } from "./destination.js";
import type { OutputFormat } from "./fio-output.js";

export interface OutputRequest {
  readonly json?: string;
  /** fio's `--output`: a file in place of standard output. */
  readonly output?: string;
  /** fio's `--output-format`: what goes there. */
  readonly formats?: readonly OutputFormat[];
}

export interface Answer {
  readonly data: unknown;
  readonly describe: (paint: Paint) => string;
}

export type Deliver = (answer: Answer) => Promise<void>;

export async function openOutputs(request: OutputRequest, inputs: readonly string[] = []): Promise<Deliver> {
  const { json, output, formats = ["normal"] } = request;
  const main = output === undefined ? standardOutput : await openDestination("--output", output, inputs);
  const saved = json === undefined ? undefined : await openDestination("--json", json, inputs);
  if (saved?.id === main.id && main.id !== standardOutput.id) {
    throw new InputError("--json and --output name the same file", "give only one of them");
  }
  const outputs: [Destination, readonly OutputFormat[]][] = saved ? [[saved, ["json"]]] : [];
  if (saved?.id !== main.id) outputs.push([main, formats]);

  return async ({ data, describe }) => {
    // One output that fails must not cost the other.
    const failures: unknown[] = [];
    for (const [destination, wanted] of outputs) {
      const parts = wanted.map((format) => (format === "json" ? toJson(data) : describe(destination.paint)));
      await destination.write(parts.join("")).catch((error) => failures.push(error));
    }
    if (failures.length > 0) throw failures[0];
  };
}
