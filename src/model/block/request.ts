/** One I/O, from fio's choice of it until fio has counted it. A thread reuses its requests. */
import { portable } from "../../engine/portable.js";
import { type Nanos, NEVER } from "../../engine/time.js";
import { Direction } from "../../scenario/job.js";
import { type IoPlan, Mode } from "../completion/method.js";

export const SECTOR_BYTES = 512;
export const NO_SLOT = -1;

export class Request implements IoPlan {
  direction = Direction.Read;
  device = 0;
  offset = 0;
  bytes = 0;
  isHipri = false;

  /** When fio chose it, and when the doorbell rang. */
  startNs: Nanos = NEVER;
  submitNs: Nanos = NEVER;
  /** Whether its thread has come to its sleep, and when it first looked afterwards. */
  hasSlept = false;
  firstPollNs: Nanos = NEVER;

  /** The CPU that submitted it, and whether that CPU's completion method planned it. */
  cpu = 0;
  isPlanned = false;
  bucket = 0;
  mode = Mode.Int;
  sleepNs: Nanos = 0;
  ticket = 0;
  /** Links among its thread's polled requests, by age. */
  older = NO_SLOT;
  newer = NO_SLOT;

  /** `slot` is its index among its thread's requests. */
  constructor(readonly slot: number) {}
}
portable(Request);
