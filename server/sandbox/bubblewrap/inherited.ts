import { readdirSync, readFileSync } from "node:fs";

const closeOnExec = 0o2000000;

/** The descriptors that whatever started the server left open. Neither Node nor bubblewrap keeps them from a child. */
export function inheritedDescriptors(): number[] {
  return readdirSync("/proc/self/fdinfo")
    .map(Number)
    .filter((descriptor) => {
      try {
        const flags = /^flags:\s*(\d+)/m.exec(readFileSync(`/proc/self/fdinfo/${descriptor}`, "latin1"))?.[1];
        return descriptor > 2 && (Number.parseInt(flags ?? "0", 8) & closeOnExec) === 0;
      } catch {
        // It was the listing's own.
        return false;
      }
    });
}
