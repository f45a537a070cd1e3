import { Redis, type RedisOptions } from "ioredis";

const RETRY_MS = 500;

/** Throws for a URL that cannot work. The message leaves the URL out, since it may hold a password. */
export function connect(url: string, options: RedisOptions): Redis {
  if (!/^(rediss?|valkeys?):\/\//.test(url) || !URL.canParse(url)) {
    throw new Error("-redis takes a URL such as redis://localhost:6379");
  }
  const redis = new Redis(url.replace(/^valkey/, "redis"), {
    retryStrategy: () => RETRY_MS,
    keepAlive: 10_000,
    ...options,
  });
  // Whoever cares listens too. Without any listener, each failed try would be printed.
  return redis.on("error", () => {});
}
