/** A position in a document, written or not. It turns a problem found late into an error at the right line. */
import { InputError, type Origin } from "../input-error.js";
import { printable } from "../wording.js";
import { entryOf, type Node, toPlain } from "./tree.js";

export class Place {
  private constructor(
    /** Absent where a default stands in. */
    readonly node: Node | undefined,
    /** That of the nearest thing around it that was written. */
    readonly origin: Origin,
    readonly path: string,
  ) {}

  static root(node: Node): Place {
    return new Place(node, node.origin, "");
  }

  get written(): unknown {
    return this.node && toPlain(this.node);
  }

  at(...steps: readonly PropertyKey[]): Place {
    return steps.reduce<Place>((place, step) => place.child(step), this);
  }

  error(problem: string, fix?: string): InputError {
    // A flag names its own target.
    const isFlag = this.origin.file.startsWith("--");
    const subject = this.path === "" || isFlag ? "" : `${printable(this.path.slice(0, 200))}: `;
    return new InputError(subject + problem, fix, this.origin);
  }

  /** Gives this place to an error that `read` throws without one. */
  blame<T>(read: () => T): T {
    try {
      return read();
    } catch (error) {
      throw error instanceof InputError && !error.origin ? this.error(error.problem, error.fix) : error;
    }
  }

  private child(step: PropertyKey): Place {
    const path = this.path === "" ? String(step) : `${this.path}.${String(step)}`;
    if (this.node?.kind === "list") {
      const item = this.node.items.at(Number(step));
      return new Place(item, item?.origin ?? this.origin, path);
    }
    const entry = entryOf(this.node, String(step));
    return new Place(entry?.node, entry?.origin ?? this.origin, path);
  }
}
