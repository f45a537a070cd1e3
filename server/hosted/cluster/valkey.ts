import { randomUUID } from "node:crypto";
import { EventEmitter, once } from "node:events";
import type { Redis } from "ioredis";
import { LRUCache } from "lru-cache";
import { connect } from "./connection.ts";

type Listener = (message: unknown) => void;

const COMMAND_MS = 1500;
const PING_MS = 1000;
/** A Valkey that is paused or cut off closes no connection, so silence has to tell. */
const SILENCE_MS = 4000;

function parsed(text: string): unknown {
  try {
    return JSON.parse(text);
  } catch {
    return undefined;
  }
}

/**
 * What servers and workers share through Valkey or Redis. While that is down, nothing waits and nothing rejects: each
 * call gives its empty answer at once, and `up` tells when to catch up.
 */
export class Valkey extends EventEmitter<{ up: []; down: [] }> {
  /** This process, among the others. */
  readonly id = randomUUID();
  readonly url: string;
  readonly commands: Redis;
  isUp = false;
  private readonly log: (message: string) => void;
  private readonly pulse: NodeJS.Timeout;
  private readonly told = new LRUCache<string, true>({ max: 20, ttl: 60_000 });
  private readonly subscriber: Redis;
  private readonly channels = new Map<string, Set<Listener>>();
  /** Channels are not divided by database as keys are, so the number is in the name. */
  private readonly namespace: string;

  constructor(url: string, log: (message: string) => void) {
    super();
    this.setMaxListeners(0);
    const neverWaiting = {
      enableOfflineQueue: false,
      autoResendUnfulfilledCommands: false,
      maxRetriesPerRequest: 0,
      socketTimeout: SILENCE_MS,
    };
    this.url = url;
    this.log = log;
    this.commands = connect(url, { ...neverWaiting, commandTimeout: COMMAND_MS });
    this.subscriber = connect(url, { ...neverWaiting, commandTimeout: COMMAND_MS, autoResubscribe: false });
    this.namespace = `present:${this.commands.options.db ?? 0}:`;
    this.subscriber.on("message", (channel: string, text: string) => {
      try {
        for (const listener of this.channels.get(channel) ?? []) listener(JSON.parse(text));
      } catch {
        log(`A message on ${channel} was not understood.`);
      }
    });

    this.tellOutages(log);
    this.pulse = setInterval(() => {
      for (const redis of [this.commands, this.subscriber]) redis.ping().catch(() => {});
    }, PING_MS).unref();
    for (const redis of [this.commands, this.subscriber]) {
      redis.on("ready", () => void this.comeUp());
      redis.on("close", () => this.set(false));
    }
  }

  /** Waits a moment for the first connection, so that the first requests need not fail. */
  async settle(): Promise<void> {
    if (!this.isUp) await once(this, "up", { signal: AbortSignal.timeout(COMMAND_MS) }).catch(() => {});
  }

  /** Gives how many heard it. */
  publish(channel: string, message: unknown): Promise<number | undefined> {
    return this.commands.publish(this.namespace + channel, JSON.stringify(message)).catch(this.failed);
  }

  /** It lasts through outages. False when it has yet to take effect. */
  subscribe(name: string, listener: Listener): Promise<boolean> {
    const channel = this.namespace + name;
    this.channels.set(channel, (this.channels.get(channel) ?? new Set<Listener>()).add(listener));
    return this.subscriber.subscribe(channel).then(Boolean, () => false);
  }

  unsubscribe(name: string, listener: Listener): void {
    const channel = this.namespace + name;
    this.channels.get(channel)?.delete(listener);
    if (this.channels.get(channel)?.size !== 0) return;
    this.channels.delete(channel);
    this.subscriber.unsubscribe(channel).catch(() => {});
  }

  /** Adds one to a count that starts afresh when its window ends. */
  async count(name: string, seconds: number): Promise<{ count: number; secondsLeft: number } | undefined> {
    const key = this.namespace + name;
    const steps = this.commands.multi().set(key, 0, "EX", seconds, "NX").incr(key).ttl(key);
    const [, count, left] = (await steps.exec().catch(this.failed))?.map(([, result]) => Number(result)) ?? [];
    return count ? { count, secondsLeft: Math.max(1, left ?? 1) } : undefined;
  }

  /** True for the first that asks, and for no other. */
  async claim(name: string, seconds: number): Promise<boolean> {
    return (await this.commands.set(this.namespace + name, this.id, "EX", seconds, "NX").catch(this.failed)) === "OK";
  }

  async setField(name: string, field: string, value: unknown, seconds: number): Promise<void> {
    const key = this.namespace + name;
    await this.commands.multi().hset(key, field, JSON.stringify(value)).expire(key, seconds).exec().catch(this.failed);
  }

  async fields(name: string): Promise<Record<string, unknown>> {
    const stored = await this.commands.hgetall(this.namespace + name).catch(() => ({}));
    return Object.fromEntries(Object.entries<string>(stored).map(([field, text]) => [field, parsed(text) ?? {}]));
  }

  /** Adds to a set whose members each last for their own time. */
  async remember(name: string, member: string, seconds: number): Promise<void> {
    const [key, now] = [this.namespace + name, await this.now()];
    await this.commands
      .multi()
      .zremrangebyscore(key, 0, now)
      .zadd(key, now + seconds * 1000, member)
      .exec()
      .catch(this.failed);
  }

  async remembered(name: string): Promise<string[]> {
    return this.commands.zrangebyscore(this.namespace + name, await this.now(), "+inf").catch(() => []);
  }

  async close(): Promise<void> {
    this.removeAllListeners();
    clearInterval(this.pulse);
    await this.commands.quit().catch(() => {});
    for (const redis of [this.commands, this.subscriber]) redis.disconnect();
  }

  /** Valkey's clock, since ours may differ from each other. */
  private async now(): Promise<number> {
    const [seconds] = await this.commands.time().catch(() => []);
    return seconds ? Number(seconds) * 1000 : Date.now();
  }

  /** An outage is told elsewhere. This is for what Valkey itself refuses, as when its memory is full. */
  private readonly failed = (error: Error & { previousErrors?: Error[] }): undefined => {
    const { name, message } = error.previousErrors?.[0] ?? error;
    if (name !== "ReplyError" || this.told.has(message)) return;
    this.told.set(message, true);
    this.log(`Valkey refused a command: ${message}`);
  };

  /** Once each, however often the connection is tried. */
  private tellOutages(log: (message: string) => void): void {
    let isTold = false;
    const tell = (cause: string) => {
      if (!isTold) log(`Valkey cannot be reached (${cause}). Trying again.`);
      isTold = true;
    };
    this.commands.on("error", ({ message, code }: NodeJS.ErrnoException) => tell(code ?? message));
    this.on("down", () => tell("the connection closed"));
    this.on("up", () => {
      if (isTold) log("Valkey is back.");
      isTold = false;
    });
  }

  private async comeUp(): Promise<void> {
    const isConnected = () => this.commands.status === "ready" && this.subscriber.status === "ready";
    if (!isConnected()) return;
    // The client goes on in database 0 when it is refused its own, and that may be another site's.
    const { db } = this.commands.options;
    if (db && !(await this.commands.select(db).catch(this.failed))) return;
    if (this.channels.size > 0) await this.subscriber.subscribe(...this.channels.keys()).catch(() => {});
    this.set(isConnected());
  }

  private set(isUp: boolean): void {
    if (isUp === this.isUp) return;
    this.isUp = isUp;
    this.emit(isUp ? "up" : "down");
  }
}
