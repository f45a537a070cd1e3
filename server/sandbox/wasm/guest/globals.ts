/** The functions that the child process gives to the script inside QuickJS. */
export interface GuestHost {
  write(stream: 1 | 2, text: string): void;
  sleep(milliseconds: number): void;
  now(): number;
  exit(status: number): never;
  /** Waits at most this long for input. Returns an empty string if none came, and null at the end of input. */
  read(milliseconds: number): string | null;
}

/**
 * Gives a script the console, timers and streams that it would have in Node, and returns its event loop.
 * Its source text is evaluated inside QuickJS, so it must use nothing from outside itself.
 */
export function installGlobals(host: GuestHost, inspect: (value: unknown) => string) {
  type Callback = (...args: unknown[]) => void;
  const timers = new Map<number, { due: number; every?: number; call(): void }>();
  const listeners: { event: string; call: Callback }[] = [];
  const counts = new Map<string, number>();
  const stopwatches = new Map<string, number>();
  let lastTimer = 0;
  let indent = "";
  let inputEnded = false;

  const stringify = (value: unknown) => (typeof value === "string" ? value : inspect(value));
  function format(args: unknown[]): string {
    const [first, ...rest] = args;
    if (typeof first !== "string" || rest.length === 0) return args.map(stringify).join(" ");
    const filled = first.replace(/%[sdifoOjc%]/g, (verb) => {
      if (verb === "%%") return "%";
      if (rest.length === 0) return verb;
      const value = rest.shift();
      if (verb === "%c") return "";
      if (verb === "%j") return JSON.stringify(value);
      if (verb === "%i") return String(Math.trunc(Number(value)));
      if (verb === "%d" || verb === "%f") return inspect(typeof value === "bigint" ? value : Number(value));
      return verb === "%s" ? stringify(value) : inspect(value);
    });
    return [filled, ...rest.map(stringify)].join(" ");
  }
  const printer =
    (stream: 1 | 2) =>
    (...args: unknown[]) =>
      host.write(stream, `${format(args).replace(/^/gm, indent)}\n`);
  const log = printer(1);
  const error = printer(2);
  const console = {
    ...{ log, info: log, debug: log, dir: log, table: log, error, warn: error, trace: error },
    clear: () => host.write(1, "\f"),
    assert: (condition: unknown, ...args: unknown[]) =>
      void (condition || error(`Assertion failed${args.length ? `: ${format(args)}` : ""}`)),
    count: (label = "default") => log(`${label}: ${counts.set(label, (counts.get(label) ?? 0) + 1).get(label)}`),
    time: (label = "default") => void stopwatches.set(label, host.now()),
    timeEnd: (label = "default") => log(`${label}: ${(host.now() - (stopwatches.get(label) ?? 0)).toFixed(3)}ms`),
    group(...args: unknown[]) {
      if (args.length > 0) log(...args);
      indent += "  ";
    },
    groupEnd() {
      indent = indent.slice(2);
    },
  };

  const timer =
    (repeats: boolean) =>
    (call: Callback, delay?: number, ...args: unknown[]) => {
      const wait = Math.max(1, Number(delay) || 0);
      timers.set(++lastTimer, { due: host.now() + wait, every: repeats ? wait : undefined, call: () => call(...args) });
      return lastTimer;
    };
  const clear = (id: number) => void timers.delete(id);
  const soon = (call: Callback, ...args: unknown[]) => void Promise.resolve().then(() => call(...args));

  const stdin = {
    setEncoding: () => stdin,
    resume: () => stdin,
    on(event: string, call: Callback) {
      listeners.push({ event, call });
      return stdin;
    },
    async *[Symbol.asyncIterator]() {
      for (let text = host.read(Infinity); text !== null; text = host.read(Infinity)) if (text) yield text;
    },
  };
  const output = (stream: 1 | 2) => ({ write: (text: unknown) => host.write(stream, String(text)) ?? true });
  const process = {
    ...{ stdin, stdout: output(1), stderr: output(2), argv: [], env: {}, exitCode: 0, nextTick: soon },
    exit: (status?: number): never => host.exit(status ?? process.exitCode),
  };

  Object.assign(globalThis, {
    ...{ console, process, queueMicrotask: soon, performance: { now: host.now } },
    ...{ setTimeout: timer(false), setInterval: timer(true), clearTimeout: clear, clearInterval: clear },
    setImmediate: (call: Callback, ...args: unknown[]) => timer(false)(call, 0, ...args),
    clearImmediate: clear,
  });

  return {
    describe: (thrown: unknown) => (thrown instanceof Error ? inspect(thrown) : `Uncaught ${inspect(thrown)}`),
    /** Waits for one timer or piece of input, and handles it. With nothing to wait for, returns the exit status. */
    turn(): true | number {
      let next: number | undefined;
      let due = Infinity;
      for (const [id, timer] of timers) if (timer.due < due) [next, due] = [id, timer.due];
      const reading = listeners.length > 0 && !inputEnded;
      if (next === undefined && !reading) return process.exitCode;
      const wait = Math.max(0, due - host.now());
      const text = reading ? host.read(wait) : (host.sleep(wait) ?? "");
      if (text !== "") {
        inputEnded = text === null;
        const wanted = inputEnded ? ["end", "close"] : ["data"];
        for (const { event, call } of listeners) if (wanted.includes(event)) call(text);
      } else if (next !== undefined && host.now() >= due) {
        const timer = timers.get(next);
        if (timer?.every) timer.due = host.now() + timer.every;
        else timers.delete(next);
        timer?.call();
      }
      return true;
    },
  };
}
