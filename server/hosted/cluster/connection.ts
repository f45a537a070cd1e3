import { isIP } from "node:net";
import { Redis, type RedisOptions } from "ioredis";

const RETRY_MS = 500;

/** Node sends no server name (SNI) unless it is told to, and hosted services route by it. An IP address is no name. */
function tlsOptionsFor({ protocol, hostname }: URL): RedisOptions {
  const hasName = !hostname.startsWith("[") && !isIP(hostname);
  return /^(rediss|valkeys):$/.test(protocol) && hasName ? { tls: { servername: hostname.replace(/\.$/, "") } } : {};
}

/** Connects to Valkey. The error for a bad URL leaves the URL out, since it may hold a password. */
export function connect(url: string, options: RedisOptions): Redis {
  if (!/^(rediss?|valkeys?):\/\//.test(url) || !URL.canParse(url) || /%(?![\da-f]{2})/i.test(url)) {
    throw new Error("-redis takes a URL such as redis://localhost:6379, with any password percent-encoded");
  }
  const redis = new Redis(url.replace(/^valkey/, "redis"), {
    retryStrategy: () => RETRY_MS,
    keepAlive: 10_000,
    ...tlsOptionsFor(new URL(url)),
    ...options,
  });
  // Without any listener, ioredis would print each failed attempt. Callers that want the errors add their own.
  return redis.on("error", () => {});
}
