import { createHash, timingSafeEqual } from "node:crypto";
import type { IncomingMessage } from "node:http";

interface Scope {
  path: string;
  isSecure: boolean;
  /** Without it, the cookie lasts until the browser is closed. */
  seconds?: number;
}

export function cookieHeader(name: string, value: string, { path, isSecure, seconds }: Scope): string {
  const attributes = [isSecure && "Secure", seconds !== undefined && `Max-Age=${Math.ceil(seconds)}`].filter(Boolean);
  return [`${name}=${encodeURIComponent(value)}`, `Path=${path}`, "HttpOnly", "SameSite=Lax", ...attributes].join("; ");
}

export function cookieValue({ headers }: Pick<IncomingMessage, "headers">, name: string): string | undefined {
  const pair = headers.cookie?.split(/;\s*/).find((candidate) => candidate.startsWith(`${name}=`));
  return pair && (new URLSearchParams(pair).get(name) ?? undefined);
}

/** It takes as long wherever they differ. */
export function isSameSecret(offered: string, secret: string): boolean {
  const digest = (text: string) => createHash("sha256").update(text).digest();
  return timingSafeEqual(digest(offered), digest(secret));
}
