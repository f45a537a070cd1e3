import { homedir } from "node:os";
import { isAbsolute, join } from "node:path";

/** Returns the folder for whatever is kept only to save time. It may not exist, and may be deleted at any moment. */
export function findCacheFolder({ XDG_CACHE_HOME: caches = "" } = process.env, home?: string): string {
  return join(isAbsolute(caches) ? caches : join(home ?? homedir(), ".cache"), "present");
}
