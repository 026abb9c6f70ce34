/**
 * What the host's work costs, in nanoseconds: one set for every drive and every completion method.
 * "Fitted" means fitted to the Optane rows of Seo et al., FAST '26 (a Xeon Gold 6230, Linux 5.18, XFS);
 * docs/validation.md has the method. "Assumed" means that no measurement here bears on it.
 */
export const COSTS = {
  /** fio chooses an I/O and reads the clock. Assumed. */
  fioPrepareNs: 150,
  /** fio reads the clock and counts a finished I/O. Assumed. */
  fioAccountNs: 150,
  /** Into the kernel and out again. Assumed. */
  syscallNs: 100,
  /** The file system, the block layer and the driver, up to the doorbell. Assumed. */
  submitNs: 600,
  /** Pinning and mapping each 4 KiB page after the first. Fitted. */
  submitPerPageNs: 90,
  /** The scatter list that a request of more than one page needs. Fitted. */
  scatterListNs: 540,
  /** Taking one entry off a completion ring and ending its request. Assumed. */
  reapNs: 150,
  /** Ending a direct I/O in its thread. Assumed. */
  finishNs: 200,
  /** libaio's context and event ring, for each I/O. Assumed. */
  aioNs: 300,
  /** io_uring's request and rings, for each I/O. Assumed. */
  uringNs: 100,

  /** A device interrupt without its entries. With one, it is the 1,076 ns that EHP's authors measured. */
  deviceInterruptNs: 926,
  /**
   * A timer interrupt. Assumed, as is `timerStartNs`: the rows fix only their sum with other costs. Both are
   * low because the paper has hybrid polling beat interrupts on CPUs that are never idle.
   */
  timerInterruptNs: 350,
  /** From a timer's expiry to its interrupt, during which the CPU is free. Fitted. */
  timerLatencyNs: 640,
  /** Starting a high-resolution timer. Assumed. */
  timerStartNs: 150,
  /** The scheduler's tick. Fitted. */
  tickNs: 4400,
  /** The interrupt by which one CPU wakes a thread on another. Assumed. */
  wakeInterruptNs: 500,

  /** Leaving the CPU, charged to the thread that leaves. Fitted. */
  switchOutNs: 910,
  /** Taking the CPU, charged to the thread that takes it. Fitted. */
  switchInNs: 520,
  /** The first return to user mode after a switch: FPU state and lost return predictions. Fitted. */
  switchAftermathNs: 360,
  /** Taking the CPU after another process: its page tables, and caches and a TLB that are not its own. Assumed. */
  processSwitchNs: 600,
  /** Refilling the caches of a new CPU. Assumed. */
  migrationNs: 1000,

  /** What the thread that ends a long idle spell pays for a core gone cold. Fitted. */
  coldStartNs: 460,
  /** That cost grows from nothing to all of it between these two lengths of idleness. Read off the `int` rows. */
  coldFromNs: 4500,
  coldFullNs: 8000,
};

/**
 * The least time in which one actor reaches another: a posted write across PCIe, or a few cache lines
 * between cores. Assumed. It is also the lookahead between workers that share a host.
 */
export const HOP_NS = 250;
