import { randomBytes } from "node:crypto";
import { LRUCache } from "lru-cache";

const OFFER_MS = 5 * 60_000;
const PAIRING_MS = 12 * 60 * 60_000;

/** Secrets that each stand for the path of a talk. */
function secrets(ttl: number) {
  return new LRUCache<string, string>({ max: 1000, ttl, ttlResolution: 0, perf: Date });
}

function issue(store: LRUCache<string, string>, path: string): string {
  const secret = randomBytes(16).toString("base64url");
  store.set(secret, path);
  return secret;
}

function withdraw(store: LRUCache<string, string>, path: string): void {
  for (const [secret, talk] of [...store.entries()]) if (talk === path) store.delete(secret);
}

/** Phones as remotes. The code in a QR code works once, and is exchanged for a token that only the phone has. */
export class Pairings {
  private readonly codes = secrets(OFFER_MS);
  private readonly tokens = secrets(PAIRING_MS);

  /** A new code, in place of any unused one. */
  offer(path: string): string {
    withdraw(this.codes, path);
    return issue(this.codes, path);
  }

  redeem(code: string): { path: string; token: string } | undefined {
    const path = this.codes.get(code);
    this.codes.delete(code);
    return path === undefined ? undefined : { path, token: issue(this.tokens, path) };
  }

  talkOf(token: string | undefined): string | undefined {
    return token === undefined ? undefined : this.tokens.get(token);
  }

  revoke(path: string): void {
    withdraw(this.codes, path);
    withdraw(this.tokens, path);
  }
}
