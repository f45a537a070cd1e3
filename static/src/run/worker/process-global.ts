import EventEmitter from "events";

/** The ports of Node's modules look for this global as they load, so it is imported before them. */
export const process = Object.assign(new EventEmitter(), {
  env: {},
  argv: ["node"],
  platform: "browser",
  versions: {},
  exitCode: undefined as number | undefined,
  cwd: () => "/",
  uptime: () => performance.now() / 1000,
  emitWarning: (warning: unknown) => console.error(warning),
  nextTick: (callback: (...args: unknown[]) => void, ...args: unknown[]) => queueMicrotask(() => callback(...args)),
  hrtime: Object.assign(
    ([seconds = 0, nanoseconds = 0]: number[] = []) => {
      const elapsed = Math.round(performance.now() * 1e6) - seconds * 1e9 - nanoseconds;
      return [Math.floor(elapsed / 1e9), elapsed % 1e9];
    },
    { bigint: () => BigInt(Math.round(performance.now() * 1e6)) },
  ),
});

Object.assign(globalThis, { process, global: globalThis });
