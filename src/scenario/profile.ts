/** An SSD as the model sees it. Units are bytes, nanoseconds and bytes a second. */
export interface Profile {
  readonly name: string;
  readonly description?: string;
  readonly capacity: number;
  /** The unit that direct I/O must be aligned to. */
  readonly logical_block_size: number;
  /** Commands that one hardware queue can hold. */
  readonly queue_depth: number;
  readonly controller: ControllerProfile;
  readonly channels: { readonly count: number; readonly bandwidth: number };
  readonly dies: DiesProfile;
  readonly link: LinkProfile;
  /** A write completes once it is in this buffer. With 0, it completes once it is programmed. */
  readonly write_buffer: number;
}

/** A time that may vary from one use to the next. `cv` is its standard deviation over its mean. */
export interface ServiceTime {
  readonly mean: number;
  readonly distribution: "constant" | "exponential" | "lognormal";
  readonly cv: number;
}

export interface ControllerProfile {
  /** They serve one queue of commands, first come first served. */
  readonly cores: number;
  /** A core's time for a command. */
  readonly command: ServiceTime;
  /** A core's time for each page of a command after the first. */
  readonly per_page: number;
  /** Pipeline delay of every command, which occupies nothing. */
  readonly latency: ServiceTime;
  /** Further delay of a command of more than 4 KiB, which misses the fast path. */
  readonly slow_path: number;
  /** Further delay of a write. */
  readonly write_path: number;
  /** Further delay of a command that comes `wake_after` or more after the last; of an earlier one, in proportion. */
  readonly wake: number;
  readonly wake_after: number;
  /** Commands that it holds at once. The rest wait in their submission rings, which it serves in turn. */
  readonly max_commands: number;
  /** A longer request is served as several commands. */
  readonly max_transfer: number;
}

export interface DiesProfile {
  readonly per_channel: number;
  /** Consecutive pages lie on consecutive channels, then dies. */
  readonly page: number;
  /** The time to sense a whole page. */
  readonly read: ServiceTime;
  /** Mean times to sense at most so many bytes of a page, by rising size. They vary as `read` does. */
  readonly partial_reads: readonly { readonly bytes: number; readonly mean: number }[];
  readonly program: ServiceTime;
}

export interface LinkProfile {
  /** In each direction. */
  readonly bandwidth: number;
  /** Commands take turns on the link, this many bytes at a time. */
  readonly burst: number;
}
