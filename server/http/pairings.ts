import { randomBytes } from "node:crypto";
import { LRUCache } from "lru-cache";
import { PortCookie } from "./cookies.ts";
import type { RawRequest } from "./deployment.ts";

const CODE_TTL_MS = 5 * 60_000;
const TOKEN_TTL_MS = 12 * 60 * 60_000;

/** Maps each secret to the path of the talk that it stands for. */
type SecretStore = LRUCache<string, string>;

function createStore(ttl: number): SecretStore {
  return new LRUCache({ max: 1000, ttl, ttlResolution: 0, perf: Date });
}

function issueSecret(store: SecretStore, path: string): string {
  const secret = randomBytes(16).toString("base64url");
  store.set(secret, path);
  return secret;
}

function deleteSecrets(store: SecretStore, path: string): void {
  for (const [secret, talk] of [...store.entries()]) if (talk === path) store.delete(secret);
}

/**
 * Pairs phones as remotes. The whole room can see the QR code, so the code in it works only once, and is exchanged
 * for a cookie that only the phone has.
 */
export class Pairings {
  private readonly codes = createStore(CODE_TTL_MS);
  private readonly tokens = createStore(TOKEN_TTL_MS);
  private readonly cookie: PortCookie;

  constructor(rootUrl: string) {
    this.cookie = new PortCookie("remote", rootUrl);
  }

  /** Returns a new code for a talk, and cancels any unused one. */
  createCode(path: string): string {
    deleteSecrets(this.codes, path);
    return issueSecret(this.codes, path);
  }

  /** Uses up a code, and returns its talk with the `Set-Cookie` value for the phone. */
  redeem(request: RawRequest, code: string): { path: string; cookie: string } | undefined {
    const path = this.codes.get(code);
    this.codes.delete(code);
    return path === undefined
      ? undefined
      : { path, cookie: this.cookie.format(request, issueSecret(this.tokens, path)) };
  }

  /** Returns the path of the talk that the sender's phone is paired with, if any. */
  talkOf(request: RawRequest): string | undefined {
    const token = this.cookie.read(request);
    return token === undefined ? undefined : this.tokens.get(token);
  }

  revoke(path: string): void {
    deleteSecrets(this.codes, path);
    deleteSecrets(this.tokens, path);
  }
}
