import { controlDescriptor, pipesScript } from "../process/pipes.ts";
import type { Task } from "../process/task.ts";

/** What bubblewrap inherits. Its files follow from `firstFile` on. */
export const descriptors = { control: controlDescriptor, info: 4, relay: 5, firstFile: 6 };

/** The relay costs nothing until the server asks for it. Forking twice keeps it from being the program's child. */
const startRelay = `( (read _ <&${descriptors.relay} && exec "$1" -e "$2") </dev/null >/dev/null 2>&1 & )
shift 2; exec ${descriptors.relay}<&-`;

/** Where the scheduler groups by session, `nice` alone yields only to the same session. */
const lowerPriority = `{ echo 19 >/proc/self/autogroup; } 2>/dev/null; set -- nice -n 19 "$@"`;

/**
 * The shell script that starts every sandbox. It is made of constants: the command arrives as arguments.
 * Nothing of the snippet's starts before the server has taken hold of the sandbox and answered `pipesScript`.
 */
export function entryScript(task: Task): string {
  const steps = [pipesScript, task.ports?.forward && startRelay, task.background && lowerPriority];
  return [...steps.filter(Boolean), 'umask 022; exec "$@"'].join("\n");
}
