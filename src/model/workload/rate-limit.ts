/** fio's `rate` and `rate_iops`: each direction has a schedule, and a job that falls behind it catches up. */
import { portable } from "../../engine/portable.js";
import type { Random } from "../../engine/random.js";
import { type Nanos, SECOND } from "../../engine/time.js";
import { Direction, type Job } from "../../scenario/job.js";

export class RateLimit {
  /** By direction: when its next I/O is due. It keeps fractions, so that rounding cannot add up. */
  private readonly dueNs = new Float64Array(2);
  /** By direction; 0 for no limit. */
  private readonly nsPerByte: readonly number[];

  constructor(
    private readonly job: Job,
    private readonly random: Random,
    startNs: Nanos,
  ) {
    this.nsPerByte = [Direction.Read, Direction.Write].map((direction) => {
      const bytesPerSecond = job.rate[direction] || job.rate_iops[direction] * job.bs[direction].min;
      return bytesPerSecond > 0 ? SECOND / bytesPerSecond : 0;
    });
    this.restart(startNs);
  }

  static appliesTo({ rate, rate_iops }: Job): boolean {
    return [...rate, ...rate_iops].some((limit) => limit > 0);
  }

  restart(nowNs: Nanos): void {
    this.dueNs.fill(nowNs);
  }

  nextNs(direction: Direction): Nanos {
    return Math.floor(this.dueNs[direction]);
  }

  /** A mixed job that is ahead in one direction takes the other if that is due sooner (`rate_ddir`). */
  choose(wanted: Direction, nowNs: Nanos): Direction {
    const { rw, rwmixread } = this.job;
    if (this.dueNs[wanted] <= nowNs || (rw !== "rw" && rw !== "randrw")) return wanted;
    const other = wanted === Direction.Read ? Direction.Write : Direction.Read;
    const otherShare = other === Direction.Read ? rwmixread : 100 - rwmixread;
    return otherShare > 0 && this.dueNs[other] < this.dueNs[wanted] ? other : wanted;
  }

  count(direction: Direction, bytes: number): void {
    const nsPerByte = this.nsPerByte[direction];
    if (this.job.rate_process === "linear") this.dueNs[direction] += bytes * nsPerByte;
    else this.dueNs[direction] += this.random.exponential(this.job.bs[direction].min * nsPerByte);
  }

  /** Under `rate_ignore_thinktime`, the job does not make up for time spent thinking. */
  excuse(direction: Direction, thoughtNs: Nanos): void {
    if (this.job.rate_ignore_thinktime && this.nsPerByte[direction] > 0) this.dueNs[direction] += thoughtNs;
  }
}
portable(RateLimit);
