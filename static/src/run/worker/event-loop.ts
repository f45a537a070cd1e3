type Callback = (...args: unknown[]) => void;

const native = {
  setTimeout: setTimeout.bind(globalThis),
  clearTimeout: clearTimeout.bind(globalThis),
  setInterval: setInterval.bind(globalThis),
};

/** The browser finishes these calls by itself, so a program has not ended while one is under way. */
const asynchronousApis: [owner: object | undefined, methods: string][] = [
  [
    globalThis.crypto?.subtle,
    "digest encrypt decrypt sign verify generateKey importKey exportKey deriveBits deriveKey",
  ],
  [WebAssembly, "compile instantiate"],
  [Blob.prototype, "text arrayBuffer"],
  [Response.prototype, "text json arrayBuffer blob"],
];

/** Counts what a program is waiting for. Node ends a program when that is nothing, whereas a worker would live on. */
export class EventLoop {
  private readonly waiting = new Set<unknown>();
  private readonly onIdle: () => void;
  private readonly immediates: (() => void)[] = [];
  private readonly channel = new MessageChannel();

  constructor(onIdle: () => void) {
    this.onIdle = onIdle;
    this.channel.port1.onmessage = () => this.immediates.shift()?.();
  }

  get isIdle(): boolean {
    return this.waiting.size === 0;
  }

  hold(reason: unknown): void {
    this.waiting.add(reason);
  }

  release(reason: unknown): void {
    this.waiting.delete(reason);
    // The check is a task of its own, so that promises can first start more work, or be reported as rejected.
    if (this.isIdle) native.setTimeout(() => this.isIdle && this.onIdle());
  }

  /** Replaces the worker's timers with ones that are counted, and that return an object as Node's do. */
  install(): void {
    const clear = (timer?: Timer | number) => timers.get(Number(timer))?.close();
    const timers = new Map<number, Timer>();
    const start =
      (repeats: boolean) =>
      (callback: Callback, delay = 0, ...args: unknown[]) => {
        const fire = () => {
          if (!repeats) timer.close();
          callback(...args);
        };
        const id = (repeats ? native.setInterval : native.setTimeout)(fire, Math.max(1, Number(delay) || 0));
        const timer = new Timer(id, this, () => timers.delete(id));
        timers.set(id, timer);
        return timer;
      };
    Object.assign(globalThis, {
      setTimeout: start(false),
      setInterval: start(true),
      clearTimeout: clear,
      clearInterval: clear,
      setImmediate: (callback: Callback, ...args: unknown[]) => this.setImmediate(() => callback(...args)),
      clearImmediate: (handle: unknown) => this.release(handle),
    });
    for (const [owner, methods] of asynchronousApis)
      for (const name of owner ? methods.split(" ") : []) this.count(owner, name);
  }

  private setImmediate(callback: () => void): object {
    const handle = {};
    this.hold(handle);
    this.immediates.push(() => {
      if (!this.waiting.has(handle)) return;
      this.release(handle);
      callback();
    });
    this.channel.port2.postMessage(null);
    return handle;
  }

  private count(owner: object | undefined, name: string): void {
    if (!owner) return;
    const apply = (method: () => Promise<unknown>, self: unknown, args: unknown[]) => {
      const promise: Promise<unknown> = Reflect.apply(method, self, args);
      this.hold(promise);
      return promise.finally(() => this.release(promise));
    };
    Reflect.set(owner, name, new Proxy(Reflect.get(owner, name), { apply }));
  }
}

class Timer {
  readonly #id: number;
  readonly #loop: EventLoop;
  readonly #forget: () => void;
  #isClosed = false;

  constructor(id: number, loop: EventLoop, forget: () => void) {
    [this.#id, this.#loop, this.#forget] = [id, loop, forget];
    this.ref();
  }

  ref(): this {
    if (!this.#isClosed) this.#loop.hold(this);
    return this;
  }

  unref(): this {
    this.#loop.release(this);
    return this;
  }

  close(): void {
    this.#isClosed = true;
    native.clearTimeout(this.#id);
    this.#forget();
    this.unref();
  }

  [Symbol.toPrimitive](): number {
    return this.#id;
  }
}
