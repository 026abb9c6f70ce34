/** A broken assumption is a fault of hostemu's, never of the input, and must not become a wrong result. */
export function assert(holds: boolean, assumption: string): asserts holds {
  if (!holds) throw new Error(`internal error: expected that ${assumption}`);
}
