/** A request's place on its device, in two 32-bit fields of a message: up to 1 GiB long, within 512 TiB. */
import { SECTOR_BYTES } from "./request.js";

const LOW_SECTORS = 2 ** 31;
const SECTORS_PER_BYTE = 1 / SECTOR_BYTES;
const LENGTH_BITS = 22;

export function packLow(offset: number): number {
  return (offset * SECTORS_PER_BYTE) & (LOW_SECTORS - 1);
}

export function packHigh(offset: number, bytes: number): number {
  return (((offset * SECTORS_PER_BYTE) / LOW_SECTORS) << LENGTH_BITS) | (bytes >> 9);
}

export function unpackOffset(low: number, high: number): number {
  return ((high >> LENGTH_BITS) * LOW_SECTORS + low) * SECTOR_BYTES;
}

export function unpackSectors(high: number): number {
  return high & ((1 << LENGTH_BITS) - 1);
}
