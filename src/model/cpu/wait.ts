/** Why a program hands the CPU back. */
export const enum Wait {
  /** It does not: only parts of a program return this. */
  None,
  /** It could go on, once interrupts and the scheduler have had their turn. */
  Yield,
  /** It burns the CPU in the kernel until one of its I/Os completes. */
  Poll,
  /** It burns the CPU in user mode for the time given to `Core.spin`. */
  Spin,
  /** It sleeps until its `IoContext` has what it waits for. */
  Io,
  /** It sleeps until the timer of `Core.startTimer` fires; `IoTimer` counts as waiting for I/O. */
  Timer,
  IoTimer,
  Exit,
}
