/** Carries batches between the workers of one run: whole, in order, and exactly once. */
export interface Transport {
  /** The other workers. */
  readonly peers: readonly number[];
  /** The transport owns `batch` from here on. */
  send(peer: number, batch: Uint8Array): void;
  /** The peer's next batch; a promise only when it has to be waited for. */
  receive(peer: number): Uint8Array | Promise<Uint8Array>;
}
