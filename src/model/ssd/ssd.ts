/**
 * The Ssd actor: a network of queues. A read passes the controller, its dies, their channels and the
 * link; a write passes the controller and the link into the buffer. Saturation and the spread of
 * latencies come from the waits between them. Each stage is booked ahead when its order is certain, and
 * takes an event only where commands can overtake each other.
 */
import type { Actor, ActorId } from "../../engine/actor.js";
import { IntQueue } from "../../engine/int-queue.js";
import { Pool } from "../../engine/pool.js";
import type { Port } from "../../engine/port.js";
import type { Nanos } from "../../engine/time.js";
import type { Profile } from "../../scenario/profile.js";
import { unpackOffset, unpackSectors } from "../block/extent.js";
import { QueueMessage } from "../block/messages.js";
import { SECTOR_BYTES } from "../block/request.js";
import { HOP_NS } from "../host-costs.js";
import { Bus } from "./bus.js";
import { Controller } from "./controller.js";
import { Media } from "./media.js";
import { SsdMessage } from "./messages.js";
import { SubmissionRings } from "./submission-rings.js";
import { WriteBuffer } from "./write-buffer.js";

/** A request of the host's, which is served as one command or, past `max_transfer`, as several. */
class HostRequest {
  queue: ActorId = 0;
  tag = 0;
  isWrite = false;
  /** Of the part that is not yet fetched. */
  offset = 0;
  bytes = 0;
  openCommands = 0;
  doneNs: Nanos = 0;

  constructor(readonly slot: number) {}
}

class Command {
  request = 0;
  offset = 0;
  bytes = 0;
  pagesLeft = 0;
  /** When the last of its pages so far will be through. */
  pagesDoneNs: Nanos = 0;
  linkBytesLeft = 0;

  constructor(readonly slot: number) {}
}

export class Ssd implements Actor<undefined> {
  private readonly requests = new Pool<HostRequest>();
  private readonly commands = new Pool<Command>();
  private readonly rings = new SubmissionRings();
  private readonly controller: Controller;
  private readonly media: Media;
  private readonly linkOut: Bus;
  private readonly linkIn: Bus;
  private readonly buffer: WriteBuffer;
  private readonly writesAwaitingRoom = new IntQueue();

  /** Unless `canFill`, the controller always has room, and a command's leaving needs no event. */
  constructor(
    private readonly port: Port,
    private readonly profile: Profile,
    private readonly canFill: boolean,
  ) {
    this.controller = new Controller(profile.controller, port.randomStream("controller"));
    this.media = new Media(profile, port.randomStream("media"));
    this.linkOut = new Bus(profile.link.bandwidth);
    this.linkIn = new Bus(profile.link.bandwidth);
    this.buffer = new WriteBuffer(port, this.media, profile);
  }

  receive(kind: SsdMessage, a: number, b: number, c: number): void {
    switch (kind) {
      case SsdMessage.Read:
      case SsdMessage.Write:
        return this.accept(kind === SsdMessage.Write, a, b, c);
      case SsdMessage.Sensed:
        return this.carryPage(this.commands.items[a], b, this.port.nowNs, c);
      case SsdMessage.SendBurst:
        return this.sendBurst(this.commands.items[a]);
      case SsdMessage.FetchBurst:
        return this.fetchBurst(this.commands.items[a]);
      case SsdMessage.Programmed:
        this.buffer.programmed(a);
        return this.admitWrites();
      case SsdMessage.Finished:
        this.commands.release(a);
        return this.fetchFromRings();
    }
  }

  report(): undefined {
    return undefined;
  }

  private accept(isWrite: boolean, tag: number, low: number, high: number): void {
    const request = this.requests.take(HostRequest);
    request.queue = this.port.sender;
    request.tag = tag;
    request.isWrite = isWrite;
    request.offset = unpackOffset(low, high);
    request.bytes = unpackSectors(high) * SECTOR_BYTES;
    request.doneNs = 0;
    // While any ring has entries the controller is full, so this jumps no queue.
    while (request.bytes > 0 && this.hasRoom()) this.fetch(request);
    if (request.bytes > 0) this.rings.add(request.queue, request.slot);
  }

  private hasRoom(): boolean {
    return this.commands.usedCount < this.profile.controller.max_commands;
  }

  private fetchFromRings(): void {
    const { rings } = this;
    while (!rings.isEmpty && this.hasRoom()) {
      const request = this.requests.items[rings.first()];
      this.fetch(request);
      rings.endTurn(request.bytes === 0);
    }
  }

  /** Starts the request's next command. */
  private fetch(request: HostRequest): void {
    const { offset } = request;
    const bytes = Math.min(request.bytes, this.profile.controller.max_transfer);
    const { page } = this.profile.dies;
    const command = this.commands.take(Command);
    command.request = request.slot;
    command.offset = offset;
    command.bytes = bytes;
    command.linkBytesLeft = bytes;
    command.pagesLeft = (Math.floor((offset + bytes - 1) / page) - Math.floor(offset / page) + 1) | 0;
    command.pagesDoneNs = 0;
    request.offset += bytes;
    request.bytes -= bytes;
    request.openCommands++;
    const { nowNs } = this.port;
    const readyNs = nowNs + this.controller.delayNs(nowNs, bytes, command.pagesLeft);
    if (request.isWrite)
      this.schedule(readyNs + this.profile.controller.write_path, SsdMessage.FetchBurst, command);
    else this.visitPages(command, readyNs, false);
  }

  /** Books the sensing, or the unbuffered programming, of each page that the command touches. */
  private visitPages(command: Command, readyNs: Nanos, isWrite: boolean): void {
    const { media } = this;
    const { page, per_channel } = this.profile.dies;
    const firstPage = Math.floor(command.offset / page);
    let die = media.dieOf(firstPage);
    let roomInPage = ((firstPage + 1) * page - command.offset) | 0;
    for (let bytesLeft = command.bytes; bytesLeft > 0; roomInPage = page) {
      const bytes = Math.min(bytesLeft, roomInPage);
      bytesLeft -= bytes;
      if (isWrite) command.pagesDoneNs = Math.max(command.pagesDoneNs, media.program(die, readyNs, bytes));
      else if (per_channel === 1) this.carryPage(command, die, media.sense(die, readyNs, bytes), bytes);
      else
        this.schedule(
          media.sense(die, readyNs, bytes),
          SsdMessage.Sensed,
          command,
          media.channelOf(die),
          bytes,
        );
      die = die + 1 === media.dieCount ? 0 : die + 1;
    }
  }

  private carryPage(command: Command, channel: number, sensedNs: Nanos, bytes: number): void {
    command.pagesDoneNs = Math.max(command.pagesDoneNs, this.media.channels[channel].carry(sensedNs, bytes));
    if (--command.pagesLeft === 0) this.schedule(command.pagesDoneNs, SsdMessage.SendBurst, command);
  }

  private sendBurst(command: Command): void {
    const sentNs = this.takeTurn(this.linkOut, command);
    if (command.linkBytesLeft > 0) this.schedule(sentNs, SsdMessage.SendBurst, command);
    else this.finish(command, sentNs);
  }

  private fetchBurst(command: Command): void {
    if (command.linkBytesLeft > 0) {
      this.schedule(this.takeTurn(this.linkIn, command), SsdMessage.FetchBurst, command);
    } else if (this.profile.write_buffer > 0) {
      this.writesAwaitingRoom.push(command.slot);
      this.admitWrites();
    } else {
      this.visitPages(command, this.port.nowNs, true);
      this.finish(command, command.pagesDoneNs);
    }
  }

  private takeTurn(link: Bus, command: Command): Nanos {
    const bytes = Math.min(command.linkBytesLeft, this.profile.link.burst);
    command.linkBytesLeft -= bytes;
    return link.carry(this.port.nowNs, bytes);
  }

  private admitWrites(): void {
    while (this.writesAwaitingRoom.length > 0 && this.buffer.hasRoom) {
      const command = this.commands.items[this.writesAwaitingRoom.shift()];
      this.buffer.add(command.bytes);
      this.finish(command, this.port.nowNs);
    }
  }

  private finish(command: Command, doneNs: Nanos): void {
    const { port } = this;
    const request = this.requests.items[command.request];
    if (this.canFill) this.schedule(doneNs, SsdMessage.Finished, command);
    else this.commands.release(command.slot);
    request.doneNs = Math.max(request.doneNs, doneNs);
    if (--request.openCommands > 0 || request.bytes > 0) return;
    port.send(
      request.queue,
      Math.max(0, request.doneNs - port.nowNs) + HOP_NS,
      QueueMessage.Complete,
      request.tag,
    );
    this.requests.release(request.slot);
  }

  private schedule(timeNs: Nanos, kind: SsdMessage, command: Command, b = 0, c = 0): void {
    const { port } = this;
    port.send(port.id, Math.max(1, timeNs - port.nowNs), kind, command.slot, b, c);
  }
}
