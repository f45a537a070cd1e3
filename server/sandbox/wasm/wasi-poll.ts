import type { GuestIo } from "./guest-io.ts";

const CLOCK_REALTIME = 0;
const eventType = { clock: 0, read: 1 };
const ABSOLUTE_TIME_FLAG = 1;
const SUBSCRIPTION_BYTES = 48;
const EVENT_BYTES = 32;

export function readClock(clock: number): bigint {
  if (clock !== CLOCK_REALTIME) return process.hrtime.bigint();
  return BigInt(Math.round((performance.timeOrigin + performance.now()) * 1000)) * 1000n;
}

/**
 * Implements WASI's `poll_oneoff`: waits for a timer or for input, writes the events that are due, and returns their
 * number.
 */
export function pollOneoff(memory: DataView, from: number, to: number, count: number, io: GuestIo): number {
  const subscriptions = Array.from({ length: Math.min(count, 64) }, (_, index) =>
    readSubscription(memory, from + index * SUBSCRIPTION_BYTES),
  );
  const wantsInput = subscriptions.some(({ type }) => type === eventType.read);
  const firstDue = Math.min(...subscriptions.map(({ due }) => due));
  while (subscriptions.length > 0) {
    const wait = Math.max(0, firstDue - performance.now());
    if (!wantsInput) io.sleep(wait);
    const hasInput = wantsInput && io.awaitInput(wait);
    const ready = subscriptions.filter(({ type, due }) =>
      type === eventType.read ? hasInput : due <= performance.now(),
    );
    for (const [index, { userData, type }] of ready.entries()) {
      const address = to + index * EVENT_BYTES;
      new Uint8Array(memory.buffer, address, EVENT_BYTES).fill(0);
      memory.setBigUint64(address, userData, true);
      memory.setUint8(address + 10, type);
    }
    if (ready.length > 0) return ready.length;
  }
  return 0;
}

function readSubscription(memory: DataView, address: number): { userData: bigint; type: number; due: number } {
  const userData = memory.getBigUint64(address, true);
  const type = memory.getUint8(address + 8);
  if (type === eventType.read) return { userData, type, due: Number.POSITIVE_INFINITY };
  // Writing is always possible.
  if (type !== eventType.clock) return { userData, type, due: 0 };
  const isAbsolute = memory.getUint16(address + 40, true) & ABSOLUTE_TIME_FLAG;
  const start = isAbsolute ? readClock(memory.getUint32(address + 16, true)) : 0n;
  return { userData, type, due: performance.now() + Number(memory.getBigUint64(address + 24, true) - start) / 1e6 };
}
