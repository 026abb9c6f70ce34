/**
 * Batches over MessagePorts, one for each pair of workers. A window can be a microsecond of work, so a
 * worker waits for its peer on a shared counter, which is several times quicker than its event loop.
 */
import { availableParallelism } from "node:os";
import { MessageChannel, type MessagePort, receiveMessageOnPort } from "node:worker_threads";
import type { Transport } from "../engine/transport.js";

export interface PortMesh {
  readonly worker: number;
  /** By worker; none to itself. */
  readonly ports: readonly (MessagePort | undefined)[];
  /** Batches sent so far, at `sender * workers + receiver`. */
  readonly sentCounts: Int32Array;
}

/** Some tens of microseconds. */
const SPINS_BEFORE_SLEEP = 4000;

/** Each worker's ends of the channels. */
export function createMesh(workerCount: number): PortMesh[] {
  const sentCounts = new Int32Array(new SharedArrayBuffer(4 * workerCount * workerCount));
  const meshes = Array.from({ length: workerCount }, (_, worker) => ({
    worker,
    ports: new Array<MessagePort | undefined>(workerCount).fill(undefined),
    sentCounts,
  }));
  for (let first = 0; first < workerCount; first++) {
    for (let second = first + 1; second < workerCount; second++) {
      ({ port1: meshes[first].ports[second], port2: meshes[second].ports[first] } = new MessageChannel());
    }
  }
  return meshes;
}

export class PortTransport implements Transport {
  readonly peers: readonly number[];
  private readonly receivedCounts: Int32Array;
  private readonly spins: number;

  constructor(private readonly mesh: PortMesh) {
    const { ports, worker } = mesh;
    this.peers = [...ports.keys()].filter((peer) => peer !== worker);
    this.receivedCounts = new Int32Array(ports.length);
    // With more workers than cores, spinning keeps the awaited peer off the CPU.
    this.spins = ports.length <= availableParallelism() ? SPINS_BEFORE_SLEEP : 0;
  }

  send(peer: number, batch: Uint8Array): void {
    const { ports, sentCounts, worker } = this.mesh;
    (ports[peer] as MessagePort).postMessage(batch);
    Atomics.add(sentCounts, worker * ports.length + peer, 1);
    Atomics.notify(sentCounts, worker * ports.length + peer);
  }

  receive(peer: number): Uint8Array {
    const { ports, sentCounts, worker } = this.mesh;
    const counter = peer * ports.length + worker;
    const received = this.receivedCounts[peer]++;
    for (let spin = 0; Atomics.load(sentCounts, counter) === received; spin++) {
      if (spin >= this.spins) Atomics.wait(sentCounts, counter, received);
    }
    const batch = receiveMessageOnPort(ports[peer] as MessagePort);
    if (batch === undefined) throw new Error(`the port to worker ${peer} has closed`);
    return batch.message;
  }
}
