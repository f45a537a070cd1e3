import { readdirSync, readFileSync } from "node:fs";

const O_CLOEXEC = 0o2000000;

/** Lists the descriptors that the server's parent left open. Neither Node nor bubblewrap keeps them from a child. */
export function listInheritedDescriptors(): number[] {
  return readdirSync("/proc/self/fdinfo")
    .map(Number)
    .filter((descriptor) => {
      try {
        const flags = /^flags:\s*(\d+)/m.exec(readFileSync(`/proc/self/fdinfo/${descriptor}`, "latin1"))?.[1];
        return descriptor > 2 && (Number.parseInt(flags ?? "0", 8) & O_CLOEXEC) === 0;
      } catch {
        // The descriptor was the one used to list the folder, and is now closed.
        return false;
      }
    });
}
