import { createHmac, randomBytes } from "node:crypto";
import { EventEmitter } from "node:events";
import { LRUCache } from "lru-cache";
import type { Valkey } from "../../cluster/valkey.ts";
import type { Request } from "../access.ts";
import { cookieHeader, cookieValue, isSameSecret } from "../cookies.ts";
import type { Identity } from "./rules.ts";

interface Sealed<Value> {
  value: Value;
  expires: number;
}

interface Session extends Identity {
  id: string;
}

const SESSION = "present-session";
const SIGNED_OUT = "signed-out";

/**
 * All of a sign-in is in signed cookies, so any server can answer any request. Only the sessions that were ended early
 * are kept here, and shared.
 */
export class Sessions extends EventEmitter<{ ended: [] }> {
  private readonly secret: string | Buffer;
  private readonly seconds: number;
  private readonly scope: { path: string; isSecure: boolean };
  private readonly valkey: Valkey | undefined;
  private readonly ended: LRUCache<string, true>;

  constructor(secret: string | undefined, seconds: number, scope: Sessions["scope"], valkey: Valkey | undefined) {
    super();
    this.secret = secret ?? randomBytes(32);
    this.seconds = seconds;
    this.scope = scope;
    this.valkey = valkey;
    this.ended = new LRUCache({ max: 100_000, ttl: Math.ceil(seconds * 1000) });
    void valkey?.subscribe(SIGNED_OUT, (id) => this.forget(String(id)));
    valkey?.on("up", () => void this.catchUp());
  }

  /** A `Set-Cookie` value. The name is signed too, so that one kind of cookie cannot pass for another. */
  seal(name: string, value: unknown, seconds: number): string {
    const payload = Buffer.from(JSON.stringify({ value, expires: Date.now() + seconds * 1000 })).toString("base64url");
    return cookieHeader(name, `${payload}.${this.signature(name, payload)}`, { ...this.scope, seconds });
  }

  unseal<Value>(request: Request, name: string): Value | undefined {
    const [payload = "", signature] = cookieValue(request, name)?.split(".") ?? [];
    if (!signature || !isSameSecret(signature, this.signature(name, payload))) return undefined;
    const { value, expires }: Sealed<Value> = JSON.parse(Buffer.from(payload, "base64url").toString());
    return Date.now() < expires ? value : undefined;
  }

  clear(name: string): string {
    return cookieHeader(name, "", { ...this.scope, seconds: 0 });
  }

  start(identity: Identity): string {
    return this.seal(SESSION, { ...identity, id: randomBytes(12).toString("base64url") }, this.seconds);
  }

  of(request: Request): Session | undefined {
    const session = this.unseal<Session>(request, SESSION);
    return session && !this.ended.has(session.id) ? session : undefined;
  }

  /** A copy of the cookie stops working too. */
  async end(request: Request): Promise<string> {
    const id = this.of(request)?.id;
    if (id) {
      this.forget(id);
      await this.share(id);
    }
    return this.clear(SESSION);
  }

  private forget(id: string): void {
    this.ended.set(id, true);
    this.emit("ended");
  }

  private async share(id: string): Promise<void> {
    await this.valkey?.remember(SIGNED_OUT, id, this.seconds);
    await this.valkey?.publish(SIGNED_OUT, id);
  }

  /** After a gap, either side may have missed some. */
  private async catchUp(): Promise<void> {
    const stored = new Set(await this.valkey?.remembered(SIGNED_OUT));
    for (const id of [...this.ended.keys()]) if (!stored.has(id)) await this.share(id);
    for (const id of stored) this.ended.set(id, true);
    this.emit("ended");
  }

  private signature(name: string, payload: string): string {
    return createHmac("sha256", this.secret).update(`${name}=${payload}`).digest("base64url");
  }
}
