/** Which of a thread's files gets the next I/O: `file_service_type` (`get_next_file`). */
import { portable } from "../../../engine/portable.js";
import type { ThreadFiles } from "../../../scenario/file-layout.js";
import { type GeneratorWidth, Tausworthe } from "../../../scenario/layout/tausworthe.js";
import { Stream, type ThreadSeeds } from "../../../scenario/layout/thread-seeds.js";
import { FileCursor } from "./file-cursor.js";

export class FileService {
  private readonly files: FileCursor[];
  /** Null when the files take turns. */
  private readonly random: Tausworthe | null;
  /** I/Os for a file before the next is chosen. 0 stays until the file is done. */
  private readonly run: number;
  private current: FileCursor | null = null;
  private runLeft = 0;
  /** It outlives a pass, so a later pass need not begin with the first file. */
  private nextInTurn = 0;
  private doneCount = 0;

  constructor({ job, files }: ThreadFiles, seeds: ThreadSeeds, width: GeneratorWidth) {
    this.files = files.map((file, index) => new FileCursor(index, file, job, seeds));
    this.random = job.file_service_type === "random" ? new Tausworthe(seeds.of(Stream.File), width) : null;
    this.run = job.file_service_type === "sequential" || files.length === 1 ? 0 : job.file_service_run;
  }

  allDone(): boolean {
    return this.doneCount === this.files.length;
  }

  /** Null when every file is done. */
  choose(): FileCursor | null {
    const { current } = this;
    return current !== null && (this.run === 0 || --this.runLeft > 0) ? current : this.moveOn();
  }

  /** The file last chosen takes no more I/O in this pass. */
  finishCurrent(): void {
    if (this.current === null) return;
    this.current.done = true;
    this.current = null;
    this.doneCount++;
  }

  reopen(): void {
    for (const file of this.files) file.reopen();
    this.current = null;
    this.doneCount = 0;
  }

  rewind(): void {
    this.random?.rewind();
  }

  private moveOn(): FileCursor | null {
    if (this.allDone()) return null;
    let file: FileCursor;
    do file = this.files[this.candidate()];
    while (file.done);
    this.current = file;
    this.runLeft = this.run;
    return file;
  }

  private candidate(): number {
    const count = this.files.length;
    if (this.random !== null) return Math.min(count - 1, (count * this.random.fraction()) | 0);
    const index = this.nextInTurn;
    this.nextInTurn = index + 1 === count ? 0 : index + 1;
    return index;
  }
}
portable(FileService);
