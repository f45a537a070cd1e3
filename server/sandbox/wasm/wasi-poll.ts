import type { Terminal } from "./terminal.ts";

const realTime = 0;
const eventType = { clock: 0, read: 1 };
const absoluteTime = 1;
const subscriptionBytes = 48;
const eventBytes = 32;

export function nanoseconds(clock: number): bigint {
  if (clock !== realTime) return process.hrtime.bigint();
  return BigInt(Math.round((performance.timeOrigin + performance.now()) * 1000)) * 1000n;
}

/** WASI's `poll_oneoff`: waits for a timer or for input, writes the events that are due, and returns how many. */
export function pollOneoff(memory: DataView, from: number, to: number, count: number, terminal: Terminal): number {
  const subscriptions = Array.from({ length: Math.min(count, 64) }, (_, index) =>
    readSubscription(memory, from + index * subscriptionBytes),
  );
  const wantsInput = subscriptions.some(({ type }) => type === eventType.read);
  const firstDue = Math.min(...subscriptions.map(({ due }) => due));
  while (subscriptions.length > 0) {
    const wait = Math.max(0, firstDue - performance.now());
    if (!wantsInput) terminal.sleep(wait);
    const hasInput = wantsInput && terminal.awaitInput(wait);
    const ready = subscriptions.filter(({ type, due }) =>
      type === eventType.read ? hasInput : due <= performance.now(),
    );
    for (const [index, { userData, type }] of ready.entries()) {
      const address = to + index * eventBytes;
      new Uint8Array(memory.buffer, address, eventBytes).fill(0);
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
  const isAbsolute = memory.getUint16(address + 40, true) & absoluteTime;
  const start = isAbsolute ? nanoseconds(memory.getUint32(address + 16, true)) : 0n;
  return { userData, type, due: performance.now() + Number(memory.getBigUint64(address + 24, true) - start) / 1e6 };
}
