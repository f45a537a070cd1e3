import { sign, unsign } from "cookie-signature";
import { type CookieScope, formatCookie, readCookie } from "../../http/cookies.ts";
import type { RawRequest } from "../../http/deployment.ts";

interface CookiePayload<Value> {
  value: Value;
  /** In milliseconds since 1970. It is signed, since the browser's own expiry cannot be trusted. */
  expires: number;
}

/**
 * Keeps values in cookies that the browser can read but not change. A cookie is `PAYLOAD.SIGNATURE`, both in URL-safe
 * Base64. Its name is signed too, so that one kind of cookie cannot pass for another.
 */
export class SignedCookies {
  private readonly secret: string;
  private readonly scope: CookieScope;

  constructor(secret: string, scope: CookieScope) {
    this.secret = secret;
    this.scope = scope;
  }

  /** Returns the value of a `Set-Cookie` header. */
  format(name: string, value: unknown, seconds: number, isSecure = this.scope.isSecure): string {
    const payload = Buffer.from(JSON.stringify({ value, expires: Date.now() + seconds * 1000 })).toString("base64url");
    const signed = sign(`${name}=${payload}`, this.secret).slice(name.length + 1);
    return formatCookie(name, signed.replaceAll("+", "-").replaceAll("/", "_"), { ...this.scope, isSecure, seconds });
  }

  /** Returns the value of a `Set-Cookie` header that deletes the cookie. */
  formatDeletion(name: string): string {
    return formatCookie(name, "", { ...this.scope, seconds: 0 });
  }

  /** Returns undefined when the cookie is absent, forged or expired. */
  read<Value>(request: RawRequest, name: string): Value | undefined {
    const [payload = "", signature] = readCookie(request, name)?.split(".") ?? [];
    if (!signature) return undefined;
    // The library expects the signature in standard Base64.
    if (!unsign(`${name}=${payload}.${signature.replaceAll("-", "+").replaceAll("_", "/")}`, this.secret))
      return undefined;
    const { value, expires }: CookiePayload<Value> = JSON.parse(Buffer.from(payload, "base64url").toString());
    return Date.now() < expires ? value : undefined;
  }
}
