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
import { Command, RingEntry } from "./command.js";
import { Controller } from "./controller.js";
import { Media } from "./media.js";
import { SsdMessage } from "./messages.js";
import { SubmissionRings } from "./submission-rings.js";
import { WriteBuffer } from "./write-buffer.js";

export class Ssd implements Actor<undefined> {
  private readonly entries = new Pool<RingEntry>();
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
    this.controller = new Controller(port, profile.controller, port.randomStream("controller"));
    this.media = new Media(port, profile, port.randomStream("media"));
    this.linkOut = new Bus(port, profile.link.bandwidth);
    this.linkIn = new Bus(port, profile.link.bandwidth);
    this.buffer = new WriteBuffer(port, this.media, profile);
  }

  receive(kind: SsdMessage, a: number, b: number, c: number): void {
    switch (kind) {
      case SsdMessage.Read:
      case SsdMessage.Write:
        return this.accept(kind === SsdMessage.Write, a, b, c);
      case SsdMessage.Sensed:
        return this.carryPage(this.commands.items[a], b, 0, c);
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
    const queue = this.port.sender;
    const offset = unpackOffset(low, high);
    const bytes = unpackSectors(high) * SECTOR_BYTES;
    // While any ring has entries the controller is full, so this jumps no queue.
    if (bytes <= this.profile.controller.max_transfer && this.hasRoom()) {
      this.start(queue, tag, isWrite, offset, bytes, undefined);
      return;
    }
    const entry = this.entries.take(RingEntry);
    entry.queue = queue;
    entry.tag = tag;
    entry.isWrite = isWrite;
    entry.offset = offset;
    entry.bytes = bytes;
    entry.doneNs = 0;
    this.rings.add(queue, entry.slot);
    this.fetchFromRings();
  }

  private hasRoom(): boolean {
    return this.commands.usedCount < this.profile.controller.max_commands;
  }

  private fetchFromRings(): void {
    const { rings } = this;
    while (!rings.isEmpty && this.hasRoom()) {
      const entry = this.entries.items[rings.first()];
      const bytes = Math.min(entry.bytes, this.profile.controller.max_transfer);
      this.start(entry.queue, entry.tag, entry.isWrite, entry.offset, bytes, entry);
      entry.offset += bytes;
      entry.bytes -= bytes;
      entry.openCommands++;
      rings.endTurn(entry.bytes === 0);
    }
  }

  private start(
    queue: ActorId,
    tag: number,
    isWrite: boolean,
    offset: number,
    bytes: number,
    entry: RingEntry | undefined,
  ): void {
    const { pageBytes } = this.media;
    const firstPage = Math.floor(offset / pageBytes);
    const roomInPage = ((firstPage + 1) * pageBytes - offset) | 0;
    const command = this.commands.take(Command);
    command.queue = queue;
    command.tag = tag;
    command.entry = entry;
    command.bytes = bytes;
    command.linkBytesLeft = bytes;
    command.firstDie = this.media.dieOf(firstPage);
    command.firstPageBytes = Math.min(bytes, roomInPage);
    command.pagesLeft = bytes <= roomInPage ? 1 : (1 + Math.ceil((bytes - roomInPage) / pageBytes)) | 0;
    command.pagesDoneNs = 0;
    const readyInNs = this.controller.admit(bytes, command.pagesLeft);
    if (isWrite)
      this.schedule(readyInNs + this.profile.controller.write_path, SsdMessage.FetchBurst, command);
    else this.visitPages(command, readyInNs, false);
  }

  /** Books the sensing, or the unbuffered programming, of each page that the command touches. */
  private visitPages(command: Command, readyInNs: Nanos, isWrite: boolean): void {
    const { media } = this;
    let die = command.firstDie;
    let bytesLeft = command.bytes;
    for (let bytes = command.firstPageBytes; bytes > 0; bytes = Math.min(bytesLeft, media.pageBytes)) {
      if (isWrite) this.notePage(command, media.program(die, readyInNs, bytes));
      else {
        const sensedInNs = media.sense(die, readyInNs, bytes);
        if (media.sharesChannels)
          this.schedule(sensedInNs, SsdMessage.Sensed, command, media.channelOf(die), bytes);
        else this.carryPage(command, die, sensedInNs, bytes);
      }
      bytesLeft -= bytes;
      die = die + 1 === media.dieCount ? 0 : die + 1;
    }
  }

  private carryPage(command: Command, channel: number, sensedInNs: Nanos, bytes: number): void {
    this.notePage(command, this.media.channels[channel].carry(sensedInNs, bytes));
    if (--command.pagesLeft === 0)
      this.schedule(command.pagesDoneNs - this.port.nowNs, SsdMessage.SendBurst, command);
  }

  private notePage(command: Command, doneInNs: Nanos): void {
    command.pagesDoneNs = Math.max(command.pagesDoneNs, this.port.nowNs + doneInNs);
  }

  private sendBurst(command: Command): void {
    const sentInNs = this.takeTurn(this.linkOut, command);
    if (command.linkBytesLeft > 0) this.schedule(sentInNs, SsdMessage.SendBurst, command);
    else this.finish(command, sentInNs);
  }

  private fetchBurst(command: Command): void {
    if (command.linkBytesLeft > 0) {
      this.schedule(this.takeTurn(this.linkIn, command), SsdMessage.FetchBurst, command);
    } else if (this.profile.write_buffer > 0) {
      this.writesAwaitingRoom.push(command.slot);
      this.admitWrites();
    } else {
      this.visitPages(command, 0, true);
      this.finish(command, command.pagesDoneNs - this.port.nowNs);
    }
  }

  private takeTurn(link: Bus, command: Command): Nanos {
    const bytes = Math.min(command.linkBytesLeft, this.profile.link.burst);
    command.linkBytesLeft -= bytes;
    return link.carry(0, bytes);
  }

  private admitWrites(): void {
    while (this.writesAwaitingRoom.length > 0 && this.buffer.hasRoom) {
      const command = this.commands.items[this.writesAwaitingRoom.shift()];
      this.buffer.add(command.bytes);
      this.finish(command, 0);
    }
  }

  private finish(command: Command, doneInNs: Nanos): void {
    const { entry } = command;
    if (this.canFill) this.schedule(doneInNs, SsdMessage.Finished, command);
    else this.commands.release(command.slot);
    if (entry === undefined) {
      this.complete(command, doneInNs);
      return;
    }
    entry.doneNs = Math.max(entry.doneNs, this.port.nowNs + doneInNs);
    if (--entry.openCommands > 0 || entry.bytes > 0) return;
    this.complete(command, entry.doneNs - this.port.nowNs);
    this.entries.release(entry.slot);
  }

  private complete({ queue, tag }: Command, doneInNs: Nanos): void {
    this.port.send(queue, doneInNs + HOP_NS, QueueMessage.Complete, tag);
  }

  private schedule(delayNs: Nanos, kind: SsdMessage, command: Command, b = 0, c = 0): void {
    const { port } = this;
    port.send(port.id, delayNs > 0 ? delayNs : 1, kind, command.slot, b, c);
  }
}
