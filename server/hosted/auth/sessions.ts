import { randomBytes } from "node:crypto";
import { EventEmitter } from "node:events";
import { LRUCache } from "lru-cache";
import { type CookieScope, formatCookie, readCookie } from "../../http/cookies.ts";
import type { RawRequest } from "../../http/deployment.ts";
import { originOf } from "../../http/requests.ts";
import type { Valkey } from "../cluster/valkey.ts";
import type { Identity } from "./rules.ts";
import { SignedCookies } from "./signed-cookies.ts";
import type { BearerToken } from "./tokens.ts";

interface SessionOptions {
  /** Without one, a new secret is made, and a restart signs everyone out. */
  secret?: string;
  /** If there are any, each session is one of theirs. */
  tokens: readonly BearerToken[];
  seconds: number;
  scope: CookieScope;
  valkey?: Valkey;
}

interface Session extends Identity {
  id: string;
}

const SESSION_COOKIE = "present-session";
/** Marks a browser whose user has signed out. It must outlast the provider's own session, which would sign them in. */
const SIGNED_OUT_COOKIE = "present-signed-out";
const SIGNED_OUT_SECONDS = 365 * 24 * 3600;
/** Names both the set and the channel in Valkey. */
const SIGNED_OUT = "signed-out";

/**
 * Keeps each sign-in in a signed cookie, so that any server can answer any request. Only the ids of sessions that were
 * ended early are stored, and servers share those through Valkey.
 */
export class Sessions extends EventEmitter<{ ended: [] }> {
  readonly cookies: SignedCookies;
  /**
   * A token's sessions are signed with its secret too. So they end when it is changed or removed, and servers that share
   * the token need no other secret.
   */
  private readonly tokenCookies: Map<BearerToken, SignedCookies>;
  private readonly seconds: number;
  private readonly scope: CookieScope;
  private readonly valkey: Valkey | undefined;
  private readonly endedIds: LRUCache<string, true>;

  constructor({ secret, tokens, seconds, scope, valkey }: SessionOptions) {
    super();
    this.cookies = new SignedCookies(secret ?? randomBytes(32).toString("base64"), scope);
    this.tokenCookies = new Map(
      tokens.map((token) => [token, new SignedCookies(`${secret ?? ""} ${token.secret}`, scope)]),
    );
    this.seconds = seconds;
    this.scope = scope;
    this.valkey = valkey;
    this.endedIds = new LRUCache({ max: 100_000, ttl: Math.ceil(seconds * 1000) });
    void valkey?.subscribe(SIGNED_OUT, (id) => this.markEnded(String(id)));
    valkey?.on("up", () => void this.synchronize());
  }

  /** Returns the `Set-Cookie` values of a new session. */
  start(identity: Identity, cookies = this.cookies, isSecure = this.scope.isSecure): string[] {
    const session = { ...identity, id: randomBytes(12).toString("base64url") };
    return [cookies.format(SESSION_COOKIE, session, this.seconds, isSecure), cookies.formatDeletion(SIGNED_OUT_COOKIE)];
  }

  /** This kind of sign-in needs no `-url`, so the request may be all that says whether the site has TLS. */
  startForToken(token: BearerToken, request: RawRequest): string[] {
    const isSecure = this.scope.isSecure || originOf(request, undefined).startsWith("https:");
    return this.start(token.identity, this.tokenCookies.get(token), isSecure);
  }

  /** Says whether this browser's last session was ended by its user, and did not merely run out. */
  hasSignedOut(request: RawRequest): boolean {
    return Boolean(readCookie(request, SIGNED_OUT_COOKIE));
  }

  find(request: RawRequest): Session | undefined {
    const session = this.read(request);
    return session && !this.endedIds.has(session.id) ? session : undefined;
  }

  /** Ends the session, so that a copy of its cookie stops working too. Returns the `Set-Cookie` values. */
  async end(request: RawRequest): Promise<string[]> {
    const id = this.find(request)?.id;
    if (id) {
      this.markEnded(id);
      await this.shareEnded(id);
    }
    const mark = formatCookie(SIGNED_OUT_COOKIE, "1", { ...this.scope, seconds: SIGNED_OUT_SECONDS });
    return [this.cookies.formatDeletion(SESSION_COOKIE), mark];
  }

  private read(request: RawRequest): Session | undefined {
    if (this.tokenCookies.size === 0) return this.cookies.read<Session>(request, SESSION_COOKIE);
    for (const [{ identity }, cookies] of this.tokenCookies) {
      const session = cookies.read<Session>(request, SESSION_COOKIE);
      // Whoever holds one token must not sign a session in the name of another.
      if (session?.name === identity.name) return { ...identity, id: session.id };
    }
    return undefined;
  }

  private markEnded(id: string): void {
    this.endedIds.set(id, true);
    this.emit("ended");
  }

  private async shareEnded(id: string): Promise<void> {
    await this.valkey?.addExpiringMember(SIGNED_OUT, id, this.seconds);
    await this.valkey?.publish(SIGNED_OUT, id);
  }

  /** While Valkey could not be reached, both it and this server may have missed a sign-out. */
  private async synchronize(): Promise<void> {
    const stored = new Set(await this.valkey?.listExpiringMembers(SIGNED_OUT));
    for (const id of [...this.endedIds.keys()]) if (!stored.has(id)) await this.shareEnded(id);
    for (const id of stored) this.endedIds.set(id, true);
    this.emit("ended");
  }
}
