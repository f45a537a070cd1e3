import { createHash, timingSafeEqual } from "node:crypto";
import { parse, serialize } from "cookie";
import type { RawRequest } from "./deployment.ts";

export interface CookieScope {
  path: string;
  isSecure: boolean;
  /** Without this, the cookie lasts until the browser is closed. */
  seconds?: number;
}

/** Returns the value of a `Set-Cookie` header for a cookie that scripts cannot read. */
export function formatCookie(name: string, value: string, { path, isSecure, seconds }: CookieScope): string {
  const maxAge = seconds === undefined ? undefined : Math.ceil(seconds);
  return serialize(name, value, { path, httpOnly: true, sameSite: "lax", secure: isSecure, maxAge });
}

export function readCookie({ headers }: Pick<RawRequest, "headers">, name: string): string | undefined {
  return headers.cookie === undefined ? undefined : parse(headers.cookie)[name];
}

/** Browsers share cookies between all ports of a host, so the port is in this cookie's name to keep servers apart. */
export class PortCookie {
  private readonly kind: string;
  private readonly path: string;

  constructor(kind: string, path: string) {
    this.kind = kind;
    this.path = path;
  }

  read(request: RawRequest): string | undefined {
    return readCookie(request, this.nameFor(request));
  }

  format(request: RawRequest, value: string): string {
    const isSecure = request.headers["x-forwarded-proto"] === "https";
    return formatCookie(this.nameFor(request), value, { path: this.path, isSecure });
  }

  private nameFor({ socket }: RawRequest): string {
    return `present-${this.kind}-${socket.localPort ?? 0}`;
  }
}

/** Compares in constant time, so that the time taken does not tell how much of a guess was right. */
export function isSameSecret(offered: string, secret: string): boolean {
  const digest = (text: string) => createHash("sha256").update(text).digest();
  return timingSafeEqual(digest(offered), digest(secret));
}
