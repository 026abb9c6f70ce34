/** What `--completion all` gives, and what its `--json` writes. */
import type { CompletionName } from "../scenario/scenario.js";
import type { RESULT_VERSION, Result } from "./result.js";

export interface Comparison {
  readonly version: typeof RESULT_VERSION;
  /** `int` comes first. Every result has the same hosts, devices, tenants and expectations, in one order. */
  readonly comparison: readonly { readonly completion: CompletionName; readonly result: Result }[];
}
