/**
 * The I/Os of one fio thread, in fio's order, with no notion of time. A job runs in passes (`do_io`). In a
 * pass, a file that cannot take the next I/O is done, and the I/O is drawn afresh for another file.
 */
import { portable } from "../../../engine/portable.js";
import type { ThreadFiles } from "../../../scenario/file-layout.js";
import { Direction } from "../../../scenario/job.js";
import { isRandom, smallestBlock } from "../../../scenario/layout/job-shape.js";
import { randomSpan } from "../../../scenario/layout/range-checks.js";
import type { GeneratorWidth } from "../../../scenario/layout/tausworthe.js";
import { ThreadSeeds } from "../../../scenario/layout/thread-seeds.js";
import { BlockSizer } from "./block-sizer.js";
import { DirectionMix } from "./direction-mix.js";
import type { FileCursor } from "./file-cursor.js";
import { FileService } from "./file-service.js";
import { OffsetChooser } from "./offset-chooser.js";
import { WorkBudget } from "./work-budget.js";

export class IoPattern {
  direction: Direction = Direction.Read;
  /** An index into the host's devices. */
  device = 0;
  /** An index into the thread's files. */
  file = 0;
  /** Bytes from the start of the device. */
  offset = 0;
  bytes = 0;
  /** This I/O begins a pass other than the first. fio waits for all earlier I/Os before it issues it. */
  startsPass = false;
  /** The job has done its work. `chooseDirection` may find this out, and `next` always does. */
  ended = false;

  /** The file of an I/O that has its direction, but no offset or size yet. */
  private pending: FileCursor | null = null;
  private ramping = false;
  private readonly repeatsEachPass: boolean;
  private readonly budget: WorkBudget;
  private readonly files: FileService;
  private readonly mix: DirectionMix;
  private readonly offsets: OffsetChooser;
  private readonly readSizes: BlockSizer;
  private readonly writeSizes: BlockSizer;

  /** `seed` is the scenario's. With 1, the sequence is fio's own. */
  constructor(thread: ThreadFiles, seed: number) {
    const { job } = thread;
    const seeds = new ThreadSeeds(thread, seed);
    const width = generatorWidth(thread);
    this.repeatsEachPass = seeds.repeatsEachPass;
    this.budget = new WorkBudget(thread);
    this.files = new FileService(thread, seeds, width);
    this.mix = new DirectionMix(job, seeds);
    this.offsets = new OffsetChooser(thread, seeds, width);
    this.readSizes = new BlockSizer(job, Direction.Read, seeds, width);
    this.writeSizes = new BlockSizer(job, Direction.Write, seeds, width);
    this.device = thread.files[0]?.device ?? 0;
  }

  /**
   * The direction that the job wants next, for a caller that holds it to a rate. It is the same until
   * `next` is called, and means nothing once `ended` is set.
   */
  chooseDirection(): Direction {
    if (this.pending === null && !this.ended) {
      this.startsPass = false;
      this.prepare(this.budget.allowsIo());
    }
    return this.direction;
  }

  /**
   * Sets the fields to the next I/O, or returns false when the job has done its work. A mixed job may be
   * given the direction that it did not choose, as in `rate_ddir`. Read `direction` afterwards: if the
   * job's own choice meets the end of a file, it chooses again.
   */
  next(direction?: Direction): boolean {
    const overridden = this.chooseDirection() !== direction && direction !== undefined;
    for (let file = this.pending; file !== null; file = this.pending) {
      if (overridden) this.direction = this.mix.switchTo(direction);
      if (this.issueIn(file)) return true;
      this.files.finishCurrent();
      this.prepare(true);
    }
    return false;
  }

  /**
   * When the ramp ends, fio forgets the I/Os that have completed, so `number_ios` counts from those still
   * in flight. The bytes issued during the ramp go on counting towards `size` and `io_size`.
   */
  setRamping(on: boolean, iosInFlight = 0): void {
    if (this.ramping && !on) {
      this.budget.endRamp(iosInFlight);
      this.mix.endRamp();
    }
    this.ramping = on;
  }

  private prepare(passGoesOn: boolean): void {
    const file = (passGoesOn ? this.files.choose() : null) ?? this.startPass();
    this.pending = file;
    if (file === null) this.ended = true;
    else this.direction = this.mix.choose();
  }

  /** `clear_io_state`. Returns the pass's first file, or null if the job is over. */
  private startPass(): FileCursor | null {
    if (!this.budget.startPass(this.files.allDone())) return null;
    this.startsPass = true;
    this.files.reopen();
    this.mix.startPass();
    if (this.repeatsEachPass) {
      this.files.rewind();
      this.mix.rewind();
      this.offsets.rewind();
      this.readSizes.rewind();
      this.writeSizes.rewind();
    }
    return this.files.choose();
  }

  /** `fill_io_u`. False if the file cannot take the I/O. */
  private issueIn(file: FileCursor): boolean {
    const { direction, offsets } = this;
    const track = file.track(direction);
    if (!offsets.choose(file, track)) return false;
    const position = offsets.position;
    const sizes = direction === Direction.Read ? this.readSizes : this.writeSizes;
    const wanted = sizes.isFixed ? sizes.min : sizes.draw(file.laterStart + file.length - position);
    if (wanted === 0 || position + wanted > file.size) return false;
    const bytes = offsets.claim(file, wanted, sizes.min);
    track.lastStart = position;
    track.lastEnd = position + bytes;
    this.budget.count(bytes);
    this.mix.count();
    this.pending = null;
    this.device = file.device;
    this.file = file.index;
    this.offset = file.deviceOffset + position;
    this.bytes = bytes;
    return true;
  }
}
portable(IoPattern);

/** `check_rand_gen_limits`. */
function generatorWidth({ job, files }: ThreadFiles): GeneratorWidth {
  if (job.random_generator) return job.random_generator === "tausworthe64" ? "wide" : "narrow";
  const { kind } = job.random_distribution;
  const drawsBlocks = isRandom(job) && (kind === "random" || kind.startsWith("zoned"));
  const isHuge = files.some((file) => randomSpan(file) / smallestBlock(job) >= 2 ** 32);
  return drawsBlocks && isHuge ? "widens" : "narrow";
}
