import { controlDescriptor, pipesScript } from "../process/pipes.ts";
import type { SandboxTask } from "../process/task.ts";

/** The descriptors that bubblewrap inherits. The task's files follow from `firstFile` on. */
export const descriptors = { control: controlDescriptor, info: 4, relay: 5, firstFile: 6 };

/** The relay starts only when the server first writes to it. Forking twice keeps it from being the program's child. */
const startRelay = `( (read _ <&${descriptors.relay} && exec "$1" -e "$2") </dev/null >/dev/null 2>&1 & )
shift 2; exec ${descriptors.relay}<&-`;

/** Where the scheduler groups by session, `nice` alone yields only to the same session. */
const lowerPriority = `{ echo 19 >/proc/self/autogroup; } 2>/dev/null; set -- nice -n 19 "$@"`;

/** When the machine or a cgroup runs out of memory, the kernel is to kill a snippet, and not the larger server. */
const dieFirst = "{ echo 1000 >/proc/self/oom_score_adj; } 2>/dev/null";

/**
 * Returns the shell script that starts every sandbox. It is made only of constants, and the command arrives as
 * arguments. Nothing of the snippet starts before the server has opened the sandbox's folders and answered
 * `pipesScript`.
 */
export function entryScript(task: SandboxTask): string {
  const parts = [pipesScript, dieFirst, task.ports?.forward && startRelay, task.background && lowerPriority];
  return [...parts.filter(Boolean), 'umask 022; exec "$@"'].join("\n");
}
