export const enum SsdMessage {
  /** From a hardware queue: its doorbell, for one request. a: tag, b and c: the packed extent. */
  Read,
  Write,

  /** The rest are to itself. A die has sensed a page. a: command, b: channel, c: bytes. */
  Sensed,
  /** A read's data is in the controller, and wants its next turn on the link. a: command. */
  SendBurst,
  /** A write wants its next turn on the link, or has had the last. a: command. */
  FetchBurst,
  /** A die has programmed a page from the write buffer. a: die. */
  Programmed,
  /** A command leaves the controller. a: command. */
  Finished,
}
