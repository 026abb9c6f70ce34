/** An actor owns its state and shares none. All that it learns of another comes as a message. */
import type { Port } from "./port.js";
import type { Nanos } from "./time.js";

export type ActorId = number;

export interface Actor<Report = unknown> {
  /** A message is a kind below 256 and four 32-bit integers, whose meaning the receiver declares. */
  receive(kind: number, a: number, b: number, c: number, d: number): void;
  /** What the actor counted, as plain data. */
  report(): Report;
  /** The actor's part in how far the work has come. It is only shown, so it must change nothing. */
  workDone?(): number;
}

/** Every worker derives the same specs from the scenario, and creates those that are placed on it. */
export interface ActorSpec<Report = unknown> {
  readonly id: ActorId;
  /** Names the actor's random stream. */
  readonly path: string;
  /** Runs at time 0, and may send. */
  create(port: Port): Actor<Report>;
}

/** What every worker of a run agrees on. */
export interface RunFrame {
  readonly seed: number;
  /** No event at or after this time is handled. */
  readonly endNs: Nanos;
  /** The least time that a message between two actors takes. */
  readonly lookaheadNs: Nanos;
}
