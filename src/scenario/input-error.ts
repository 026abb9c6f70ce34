/** Where a value was written. `file` may also name a flag, such as `--set`. */
export interface Origin {
  readonly file: string;
  readonly line?: number;
}

/** Input that the user can mend. The command prints the message alone and exits with 2. */
export class InputError extends Error {
  override readonly name = "InputError";

  constructor(
    readonly problem: string,
    readonly fix?: string,
    readonly origin?: Origin,
  ) {
    super(`${origin ? `${describeOrigin(origin)}: ` : ""}${problem}${fix ? `\n  fix: ${fix}` : ""}`);
  }
}

export function describeOrigin({ file, line }: Origin): string {
  return line === undefined ? file : `${file}:${line}`;
}
