import { randomUUID } from "node:crypto";
import { EventEmitter, once } from "node:events";
import type { Redis } from "ioredis";
import { LRUCache } from "lru-cache";
import { CLUSTER_MODE_MESSAGE, isSharded } from "./cluster-mode.ts";
import { connect } from "./connection.ts";

type ChannelListener = (message: unknown) => void;

const COMMAND_TIMEOUT_MS = 1500;
const PING_INTERVAL_MS = 1000;
/** A Valkey that is paused or cut off closes no connection, so this much silence counts as an outage. */
const SOCKET_TIMEOUT_MS = 4000;

function parseJson(text: string): unknown {
  try {
    return JSON.parse(text);
  } catch {
    return undefined;
  }
}

/**
 * The client through which servers and workers share state in Valkey or Redis. During an outage no call waits or
 * rejects: each returns an empty result at once, and the `up` event says when to catch up.
 */
export class Valkey extends EventEmitter<{ up: []; down: [] }> {
  /** Identifies this process to the others. */
  readonly id = randomUUID();
  readonly url: string;
  readonly commands: Redis;
  isUp = false;
  /** Valkey answers, but in a cluster mode that cannot be used. It then does not count as up. */
  isSharded = false;
  private readonly usesQueue: boolean;
  private readonly log: (message: string) => void;
  private readonly pingTimer: NodeJS.Timeout;
  private readonly loggedErrors = new LRUCache<string, true>({ max: 20, ttl: 60_000 });
  private readonly subscriber: Redis;
  private readonly channels = new Map<string, Set<ChannelListener>>();
  /** Channels are not divided by database as keys are, so the number is in the name. */
  private readonly namespace: string;

  constructor(url: string, log: (message: string) => void, { usesQueue }: { usesQueue: boolean }) {
    super();
    this.usesQueue = usesQueue;
    this.setMaxListeners(0);
    const failFast = {
      enableOfflineQueue: false,
      autoResendUnfulfilledCommands: false,
      maxRetriesPerRequest: 0,
      socketTimeout: SOCKET_TIMEOUT_MS,
    };
    this.url = url;
    this.log = log;
    this.commands = connect(url, { ...failFast, commandTimeout: COMMAND_TIMEOUT_MS });
    this.subscriber = connect(url, { ...failFast, commandTimeout: COMMAND_TIMEOUT_MS, autoResubscribe: false });
    this.namespace = `present:${this.commands.options.db ?? 0}:`;
    this.subscriber.on("message", (channel: string, text: string) => {
      try {
        for (const listener of this.channels.get(channel) ?? []) listener(JSON.parse(text));
      } catch {
        log(`A message on ${channel} was not understood.`);
      }
    });

    this.logOutages(log);
    this.pingTimer = setInterval(() => {
      for (const redis of [this.commands, this.subscriber]) redis.ping().catch(() => {});
    }, PING_INTERVAL_MS).unref();
    for (const redis of [this.commands, this.subscriber]) {
      redis.on("ready", () => void this.onConnectionReady());
      redis.on("close", () => this.setUp(false));
    }
  }

  /** Waits a moment for the first connection, so that the first requests need not fail. */
  async waitForConnection(): Promise<void> {
    if (!this.isUp) await once(this, "up", { signal: AbortSignal.timeout(COMMAND_TIMEOUT_MS) }).catch(() => {});
  }

  /** Returns the number of subscribers that received the message. */
  publish(channel: string, message: unknown): Promise<number | undefined> {
    return this.commands.publish(this.namespace + channel, JSON.stringify(message)).catch(this.logRefusal);
  }

  /** Subscribes to a channel, and again after each outage. Returns false when that has not taken effect yet. */
  subscribe(name: string, listener: ChannelListener): Promise<boolean> {
    const channel = this.namespace + name;
    this.channels.set(channel, (this.channels.get(channel) ?? new Set<ChannelListener>()).add(listener));
    return this.subscriber.subscribe(channel).then(Boolean, () => false);
  }

  unsubscribe(name: string, listener: ChannelListener): void {
    const channel = this.namespace + name;
    this.channels.get(channel)?.delete(listener);
    if (this.channels.get(channel)?.size !== 0) return;
    this.channels.delete(channel);
    this.subscriber.unsubscribe(channel).catch(() => {});
  }

  /** Adds to a count that starts afresh when its window ends. */
  async increment(
    name: string,
    seconds: number,
    amount = 1,
  ): Promise<{ count: number; secondsLeft: number } | undefined> {
    const key = this.namespace + name;
    const transaction = this.commands.multi().set(key, 0, "EX", seconds, "NX").incrby(key, amount).ttl(key);
    const [, count, left] =
      (await transaction.exec().catch(this.logRefusal))?.map(([, result]) => Number(result)) ?? [];
    return count ? { count, secondsLeft: Math.max(1, left ?? 1) } : undefined;
  }

  /** Returns true to the first process that claims this name, and false to all others. */
  async claim(name: string, seconds: number): Promise<boolean> {
    return (
      (await this.commands.set(this.namespace + name, this.id, "EX", seconds, "NX").catch(this.logRefusal)) === "OK"
    );
  }

  /** Tells whether the fields were stored. */
  async setFields(name: string, values: Record<string, unknown>, seconds: number): Promise<boolean> {
    const key = this.namespace + name;
    const texts = new Map(Object.entries(values).map(([field, value]) => [field, JSON.stringify(value)]));
    const results = await this.commands.multi().hset(key, texts).expire(key, seconds).exec().catch(this.logRefusal);
    return results?.every(([error]) => !error) === true;
  }

  /** Returns undefined during an outage. */
  async getFields(name: string): Promise<Record<string, unknown> | undefined> {
    const stored = await this.commands.hgetall(this.namespace + name).catch(() => undefined);
    return stored && Object.fromEntries(Object.entries(stored).map(([field, text]) => [field, parseJson(text) ?? {}]));
  }

  async deleteFields(name: string, fields: string[]): Promise<void> {
    if (fields.length > 0) await this.commands.call("hdel", [this.namespace + name, ...fields]).catch(this.logRefusal);
  }

  /** Adds to a set whose members each last for their own time. */
  async addExpiringMember(name: string, member: string, seconds: number): Promise<void> {
    const [key, now] = [this.namespace + name, await this.now()];
    await this.commands
      .multi()
      .zremrangebyscore(key, 0, now)
      .zadd(key, now + seconds * 1000, member)
      .exec()
      .catch(this.logRefusal);
  }

  async listExpiringMembers(name: string): Promise<string[]> {
    return this.commands.zrangebyscore(this.namespace + name, await this.now(), "+inf").catch(() => []);
  }

  async close(): Promise<void> {
    this.removeAllListeners();
    clearInterval(this.pingTimer);
    await this.commands.quit().catch(() => {});
    for (const redis of [this.commands, this.subscriber]) redis.disconnect();
  }

  /** Reads Valkey's clock, since those of the servers may differ. */
  private async now(): Promise<number> {
    const [seconds] = await this.commands.time().catch(() => []);
    return seconds ? Number(seconds) * 1000 : Date.now();
  }

  /** Logs a command that Valkey itself refused, as when its memory is full. `logOutages` logs the other failures. */
  readonly logRefusal = (error: Error & { previousErrors?: Error[] }): undefined => {
    const { name, message } = error.previousErrors?.[0] ?? error;
    if (name !== "ReplyError" || this.loggedErrors.has(message)) return;
    this.loggedErrors.set(message, true);
    this.log(`Valkey refused a command: ${message}`);
  };

  /** Logs the start and the end of each outage once, however often the connection is tried. */
  private logOutages(log: (message: string) => void): void {
    let isLogged = false;
    const logOutage = (cause: string) => {
      if (!isLogged) log(`Valkey cannot be reached (${cause}). Trying again.`);
      isLogged = true;
    };
    this.commands.on("error", ({ message, code }: NodeJS.ErrnoException) => logOutage(code ?? message));
    this.on("down", () => logOutage("the connection closed"));
    this.on("up", () => {
      if (isLogged) log("Valkey is back.");
      isLogged = false;
    });
  }

  private async onConnectionReady(): Promise<void> {
    const isConnected = () => this.commands.status === "ready" && this.subscriber.status === "ready";
    if (!isConnected()) return;
    const wasSharded = this.isSharded;
    this.isSharded = await isSharded(this.commands, { usesQueue: this.usesQueue });
    if (this.isSharded) return wasSharded ? undefined : this.log(CLUSTER_MODE_MESSAGE);
    // The client goes on in database 0 when it is refused its own, and that may be another site's.
    const { db } = this.commands.options;
    if (db && !(await this.commands.select(db).catch(this.logRefusal))) return;
    if (this.channels.size > 0) await this.subscriber.subscribe(...this.channels.keys()).catch(() => {});
    this.setUp(isConnected());
  }

  private setUp(isUp: boolean): void {
    if (isUp === this.isUp) return;
    this.isUp = isUp;
    this.emit(isUp ? "up" : "down");
  }
}
