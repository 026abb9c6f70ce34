/** An option's value, or a piece of one, that knows where it was written and so can word its own error. */
import { InputError, type Origin } from "../input-error.js";
import { nearest } from "../suggest.js";
import type { FioOption } from "./section.js";

const QUOTE_LENGTH_MAX = 80;

export class Value {
  constructor(
    readonly option: FioOption,
    /** The `kb_base` in force where the option was written. */
    readonly kbBase: number,
    readonly text: string = (option.value ?? "").trim(),
  ) {}

  get origin(): Origin {
    return this.option.origin;
  }

  /** The whole option, as messages quote it. */
  get written(): string {
    const { name, value } = this.option;
    return value === undefined ? name : `${name}=${clip(value)}`;
  }

  get quoted(): string {
    return `"${clip(this.text)}"`;
  }

  fail(problem: string, fix: string): never {
    throw new InputError(`${this.written}: ${problem}`, fix, this.origin);
  }

  piece(text: string): Value {
    return new Value(this.option, this.kbBase, text.trim());
  }

  /** Splits at any of `separators`, except inside the parentheses of an expression. */
  split(separators: string): Value[] {
    const pieces: Value[] = [];
    let start = 0;
    let depth = 0;
    for (let index = 0; index < this.text.length; index++) {
      const character = this.text[index];
      if (character === "(") depth++;
      else if (character === ")") depth--;
      else if (depth === 0 && separators.includes(character)) {
        pieces.push(this.piece(this.text.slice(start, index)));
        start = index + 1;
      }
    }
    return [...pieces, this.piece(this.text.slice(start))];
  }

  /** `randread:8` is a word and its argument. */
  wordAndArgument(): [word: Value, argument?: Value] {
    const colon = this.text.indexOf(":");
    if (colon < 0) return [this];
    return [this.piece(this.text.slice(0, colon)), this.piece(this.text.slice(colon + 1))];
  }

  oneOf<const Word extends string>(words: readonly Word[]): Word {
    const word = words.find((candidate) => candidate === this.text);
    if (word !== undefined) return word;
    const meant = nearest(this.text.replace(/["']/g, ""), words);
    return this.fail(
      `${this.quoted} is not one of ${words.join(", ")}`,
      meant ? `did you mean ${meant}?` : "choose one of those",
    );
  }
}

export function clip(text: string): string {
  return text.length > QUOTE_LENGTH_MAX ? `${text.slice(0, QUOTE_LENGTH_MAX)}…` : text;
}
