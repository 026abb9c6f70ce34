export const enum QueueMessage {
  /** From a CPU. a: thread, b: slot, c and d: the packed extent. */
  Read,
  Write,
  /** From the SSD. a: tag. */
  Complete,
  /** From a CPU whose interrupt handler has taken an entry off the completion ring. a: tag. */
  Consumed,
}

export const enum PollStatsMessage {
  /** From a CPU, with its first I/O time since the last collection. */
  Activate,
  /** From a CPU, when asked. a: bucket, b: I/Os, c: their mean time in ns. */
  Times,
  /** To itself. */
  EpochEnd,
  Publish,
}
