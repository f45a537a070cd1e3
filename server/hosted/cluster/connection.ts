import { Redis, type RedisOptions } from "ioredis";

const RETRY_MS = 500;

/** Throws for a URL that cannot work. The message leaves the URL out, since it may hold a password. */
export function connect(url: string, options: RedisOptions): Redis {
  if (!/^(rediss?|valkeys?):\/\//.test(url) || !URL.canParse(url) || /%(?![\da-f]{2})/i.test(url)) {
    throw new Error("-redis takes a URL such as redis://localhost:6379, with any password percent-encoded");
  }
  const redis = new Redis(url.replace(/^valkey/, "redis"), {
    retryStrategy: () => RETRY_MS,
    keepAlive: 10_000,
    ...options,
  });
  // Whoever cares listens too. Without any listener, each failed try would be printed.
  return redis.on("error", () => {});
}
