/** A job as it was written: what job files, command lines and scenarios all boil down to. */

import type { Origin } from "../input-error.js";
import type { Notice } from "../wording.js";

export interface FioOption {
  readonly name: string;
  /** Absent for a bare flag. */
  readonly value?: string;
  readonly origin: Origin;
  /**
   * Neighbours with the same scope were written together, as one section, so their `kb_base` is read
   * first and their `filename` last. Only the fio readers set it. Options without one count as a section
   * too, and their `filename` replaces earlier ones, where fio's adds to them.
   */
  readonly scope?: number;
}

/** One job, with the global options that precede it in front of its own, and variables expanded. */
export interface FioSection {
  name: string;
  origin: Origin;
  options: FioOption[];
}

export interface FioReadOptions {
  /** The jobs to keep, as with `--section`. Default: all. */
  readonly sections?: readonly string[];
  /** For `${VAR}`. Default: the process's environment. */
  readonly env?: Readonly<Record<string, string | undefined>>;
  /** For `$ncpus`: the emulated host's CPUs. */
  readonly ncpus?: number;
  /** For `$mb_memory`: the emulated host's memory. */
  readonly memoryBytes?: number;
  readonly notice: Notice;
}

/** Many jobs share their options, and so would repeat each other's notices. */
export function withoutRepeats(notice: Notice): Notice {
  const said = new Set<string>();
  return (text) => {
    if (!said.has(text)) notice(text);
    said.add(text);
  };
}
