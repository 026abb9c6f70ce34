export const enum TenantMessage {
  /** To itself: a `startdelay` is over. */
  DelayOver,
  /** From a CPU. a: thread. */
  Exited,
  /** From a CPU, at its tick. a: the tenant's load there. */
  Load,
  /** From a CPU that has used up its slice of the quota. a: its debt in ns. */
  RequestRuntime,
  /** From a CPU that has no thread left to use its slice. a: ns. */
  ReturnRuntime,
  /** To itself: a period of `cpu.max` ends. */
  Period,
  /** To itself: give returned runtime to throttled CPUs. */
  Slack,
}
