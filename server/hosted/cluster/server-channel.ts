import type { Valkey } from "./valkey.ts";

const HEARTBEAT_MS = 4000;
/** A server that has sent nothing for this long is taken to be gone. */
export const SERVER_TIMEOUT_MS = 10_000;

export interface ServerChannelHandlers<Message> {
  receive(message: Message, server: string): void;
  /** Sends what shows that this server is still there. */
  heartbeat(): void;
  /** Sends all that this server knows, to one that has just come or that has missed messages. */
  catchUp(): void;
  forget(server: string): void;
}

/** A Valkey channel between servers. It has them catch up after an outage, and notices when one of them is gone. */
export class ServerChannel<Message> {
  private readonly name: string;
  private readonly valkey: Valkey;
  private readonly handlers: ServerChannelHandlers<Message>;
  private readonly lastSeenByServer = new Map<string, number>();
  private readonly timer = setInterval(() => this.tick(), HEARTBEAT_MS).unref();

  constructor(name: string, valkey: Valkey, handlers: ServerChannelHandlers<Message>) {
    this.name = name;
    this.valkey = valkey;
    this.handlers = handlers;
    valkey.on("up", this.rejoin);
  }

  async open(): Promise<void> {
    await this.valkey.subscribe(this.name, this.receive);
    this.sayHello();
  }

  send(message: Message): void {
    void this.valkey.publish(this.name, { server: this.valkey.id, message });
  }

  hasSeen(server: string): boolean {
    return this.lastSeenByServer.has(server);
  }

  markSeen(server: string): void {
    this.lastSeenByServer.set(server, Date.now());
  }

  close(): void {
    clearInterval(this.timer);
    this.valkey.off("up", this.rejoin);
    this.valkey.unsubscribe(this.name, this.receive);
  }

  /** An envelope without a message asks the other servers for all that they know. */
  private sayHello(): void {
    void this.valkey.publish(this.name, { server: this.valkey.id });
  }

  private readonly rejoin = (): void => {
    this.handlers.catchUp();
    this.sayHello();
  };

  private readonly receive = (envelope: unknown): void => {
    const { server, message } = envelope as { server: string; message?: Message };
    if (server === this.valkey.id) return;
    this.markSeen(server);
    if (message === undefined) this.handlers.catchUp();
    else this.handlers.receive(message, server);
  };

  private tick(): void {
    this.handlers.heartbeat();
    for (const [server, at] of this.lastSeenByServer) {
      if (Date.now() - at < SERVER_TIMEOUT_MS) continue;
      this.lastSeenByServer.delete(server);
      this.handlers.forget(server);
    }
  }
}
