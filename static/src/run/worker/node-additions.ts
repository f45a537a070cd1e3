// Snippets often use these functions of Node, which neither a worker nor the ports of Node's modules have.
import type EventEmitter from "events";
import { inspect } from "node-inspect-extracted";

/** This is `util.styleText`. Output is not a terminal, so as under Node it has colours only when they are forced. */
export function styleText(format: string | string[], text: string, { validateStream = true } = {}): string {
  return [format].flat().reduceRight((styled, name) => {
    const codes: number[] | undefined = Reflect.get(inspect.colors, name);
    if (!codes) throw new TypeError(`The format ${inspect(name)} is not one of util.inspect.colors.`);
    return validateStream ? styled : `\x1b[${codes[0]}m${styled}\x1b[${codes[1]}m`;
  }, text);
}

/** This is `events.on`. It listens from the moment that it is called, and not from the first read. */
export function on(emitter: EventEmitter, name: string, options: { signal?: AbortSignal; close?: string[] } = {}) {
  const { signal, close = [] } = options;
  signal?.throwIfAborted();
  const queue: unknown[][] = [];
  let ending: { error?: unknown } | undefined;
  let wake = () => {};
  const end = (how: { error?: unknown }) => {
    ending ??= how;
    for (const [event, listener] of listeners) emitter.off(event, listener);
    wake();
  };
  const add = (...args: unknown[]) => {
    queue.push(args);
    wake();
  };
  const listeners = new Map<string, (...args: unknown[]) => void>([
    ["error", (error) => end({ error })],
    ...close.map((event) => [event, () => end({})] as const),
    [name, add],
  ]);
  for (const [event, listener] of listeners) emitter.on(event, listener);
  signal?.addEventListener("abort", () => end({ error: new DOMException("The operation was aborted", "AbortError") }));
  return (async function* () {
    try {
      while (queue.length > 0 || !ending) {
        if (queue.length > 0) yield queue.shift();
        else await new Promise<void>((resolve) => (wake = resolve));
      }
      if ("error" in ending) throw ending.error;
    } finally {
      end({});
    }
  })();
}

/** A browser offers `crypto.randomUUID` only in a secure context, which a snippet's worker is not. */
export function randomUUID(): string {
  const randomDigit = () => (crypto.getRandomValues(new Uint8Array(1))[0] ?? 0) % 16;
  return "xxxxxxxx-xxxx-4xxx-yxxx-xxxxxxxxxxxx".replace(/[xy]/g, (kind) =>
    (kind === "x" ? randomDigit() : 8 + (randomDigit() % 4)).toString(16),
  );
}
