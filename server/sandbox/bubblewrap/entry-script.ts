import type { Task } from "../process/task.ts";

/** What bubblewrap inherits. Its files follow from `firstFile` on. */
export const descriptors = { control: 3, info: 4, relay: 5, firstFile: 6 };

/**
 * Node gives a child sockets for its streams, and a program cannot open `/dev/stdin` or `/dev/stderr` on a socket.
 * A here-document is a real pipe, so the shell makes three, and the server opens their other ends through `/proc`.
 */
const makePipes = `
exec 7<<A 8<<B 9<<C

A

B

C
read _ <&7; read _ <&8; read _ <&9
exec <&7 >/proc/self/fd/8 2>/proc/self/fd/9`;

/** Where the server finds the pipes. Not at 0 and 1, which the shell borrows while it talks to the server. */
export const pipeDescriptors = { stdin: 7, stdout: 8, stderr: 9 };

/** Nothing of the snippet's starts before the server has taken hold of the sandbox. */
const waitForServer = `echo $$ >&${descriptors.control}; read _ <&${descriptors.control} || exit
exec ${descriptors.control}<&- 7<&- 8<&- 9<&-`;

/** The relay costs nothing until the server asks for it. Forking twice keeps it from being the program's child. */
const startRelay = `( (read _ <&${descriptors.relay} && exec "$1" -e "$2") </dev/null >/dev/null 2>&1 & )
shift 2; exec ${descriptors.relay}<&-`;

/** Where the scheduler groups by session, `nice` alone yields only to the same session. */
const lowerPriority = `{ echo 19 >/proc/self/autogroup; } 2>/dev/null; set -- nice -n 19 "$@"`;

/** The shell script that starts every sandbox. It is made of constants: the command arrives as arguments. */
export function entryScript(task: Task): string {
  const steps = [makePipes, waitForServer, task.ports?.forward && startRelay, task.background && lowerPriority];
  return [...steps.filter(Boolean), 'umask 022; exec "$@"'].join("\n");
}
