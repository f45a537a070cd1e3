import type { Redis } from "ioredis";
import { messageOf } from "../../util/errors.ts";

export const CLUSTER_MODE_MESSAGE =
  "The Valkey at -redis is in cluster mode, which present cannot use. Give -redis a server with cluster mode disabled.";

/** These keys hash to slots all over a cluster, so no one shard of several has them all. */
const probeKeys = Array.from({ length: 32 }, (_, index) => `present:probe:${index}`);

/**
 * Says whether Valkey's sharding would refuse our commands. The queue of runs uses keys of many slots in one command.
 * All else uses one key at a time, and so works on a cluster of one shard. This tries such commands and does not read
 * `INFO`, since a proxy in front of a cluster may report no cluster.
 */
export async function isSharded(redis: Redis, { usesQueue }: { usesQueue: boolean }): Promise<boolean> {
  const probes = usesQueue ? [redis.exists(probeKeys)] : probeKeys.map((key) => redis.exists(key));
  const results = await Promise.allSettled(probes);
  return results.some(
    (result) => result.status === "rejected" && /^(CROSSSLOT|MOVED|CLUSTERDOWN)\b/.test(messageOf(result.reason)),
  );
}
