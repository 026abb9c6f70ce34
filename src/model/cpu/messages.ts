export const enum CpuMessage {
  /** A polled request's entry is in its completion ring. a: thread, b: slot. */
  Posted,
  /** The same on a queue whose interrupt this CPU takes. c: device << 16 | tag, d: the submitting actor. */
  Interrupt,
  /** Another CPU has ended a request by interrupt. a: thread, b: slot. */
  Ended,
  /** The CPU's own work has caught up with the clock. a: which pause this ends. */
  Resume,
  /** A thread's high-resolution timer fires. a: thread. */
  Timer,
  Tick,

  /** A new thread starts here. a: thread. */
  Start,
  /** A thread moves here, as the parcel. a: 1 if it is waking. */
  Arrive,
  /** Where a waking thread should run. a: thread, b: CPU. */
  Place,
  /** For a while, tell the balancer of each change between idle, busy and overloaded. */
  Watch,
  /** Give threads to another CPU. a: that CPU, b: a `PullKind`, c: how much, d: earlier failures. */
  Pull,

  /** A tenant's load on all other CPUs. a: tenant, b: load. */
  LoadElsewhere,
  /** A share of a tenant's `cpu.max` quota. a: tenant, b: ns, c: 1 if that is enough to run on. */
  Runtime,

  /** Of a request whose thread has moved away. a: device, b: bucket, c: ticket, d: an `Outcome`. */
  SleepOutcome,
  /** The same. a: device, b: bucket, c: ns. */
  IoTime,
  /** Hand in the epoch's I/O times. a: device. */
  CollectIoTimes,
  /** The device's mean I/O time in the last epoch. a: device, b: bucket, c: ns. */
  MeanIoTime,
}
