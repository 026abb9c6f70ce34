/** One line that is drawn over itself, for a terminal only. A quick run ends before it first appears. */
import { isTerminal } from "./style.js";

const FIRST_DRAW_MS = 250;
const REDRAW_MS = 100;
const BAR_COLUMNS = 30;
const ERASE_TO_END = "\x1b[K";

export interface ProgressStream {
  readonly isTTY?: boolean;
  readonly columns?: number;
  write(text: string): unknown;
}

export class ProgressBar {
  private readonly isShown: boolean;
  private nextDrawMs: number;
  private isDrawn = false;
  private share = 0;
  /** The pace is taken from the first report on, which leaves the start of the workers out of it. */
  private first?: { readonly share: number; readonly atMs: number };

  constructor(
    private readonly stream: ProgressStream,
    private readonly nowMs: () => number = () => performance.now(),
    env = process.env,
  ) {
    this.isShown = isTerminal(stream, env);
    this.nextDrawMs = nowMs() + FIRST_DRAW_MS;
  }

  update(share: number): void {
    this.share = share;
    this.first ??= { share, atMs: this.nowMs() };
    this.redraw();
  }

  redraw(): void {
    const { share, first } = this;
    const atMs = this.nowMs();
    if (!this.isShown || !first || atMs < this.nextDrawMs) return;
    this.nextDrawMs = atMs + REDRAW_MS;
    const leftMs = ((atMs - first.atMs) * (1 - share)) / (share - first.share);
    const left = leftMs > 0 && Number.isFinite(leftMs) ? `  ${roughly(leftMs)} left` : "";
    this.draw(share, ` ${String(Math.floor(100 * share)).padStart(3)}%${left}`);
  }

  clear(): void {
    if (this.isDrawn) this.stream.write(`\r${ERASE_TO_END}`);
    this.isDrawn = false;
  }

  private draw(share: number, words: string): void {
    // A line that wrapped could not be drawn over.
    const room = (this.stream.columns || 80) - 1;
    const width = Math.max(0, Math.min(BAR_COLUMNS, room - words.length));
    const bar = "█".repeat(Math.floor(share * width)).padEnd(width, "░");
    this.stream.write(`\r${(bar + words).slice(0, room)}${ERASE_TO_END}`);
    this.isDrawn = true;
  }
}

function roughly(ms: number): string {
  const seconds = Math.ceil(ms / 1000);
  if (seconds < 100) return `${seconds} s`;
  return seconds < 6000 ? `${Math.round(seconds / 60)} min` : `${Math.round(seconds / 3600)} h`;
}
