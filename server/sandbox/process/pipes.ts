import { constants, openSync } from "node:fs";
import { Socket } from "node:net";
import type { Readable } from "node:stream";
import type { LaunchedProcess } from "./task.ts";

export const controlDescriptor = 3;

/**
 * Node gives a child sockets for its streams, and on Linux a program cannot open `/dev/stdin` or `/dev/stderr` on a
 * socket. A here-document is a real pipe, so this shell script makes three, and the server opens their other ends
 * through `/proc`. The script sends its process id, or 0 if it has no pipes, and then waits for a line.
 */
export const pipesScript = `
exec 7<<A 8<<B 9<<C

A

B

C
if [ -p /proc/self/fd/7 ]; then
  read _ <&7; read _ <&8; read _ <&9
  exec <&7 >/proc/self/fd/8 2>/proc/self/fd/9
  echo $$ >&${controlDescriptor}
else echo 0 >&${controlDescriptor}; fi
read _ <&${controlDescriptor} || exit
exec ${controlDescriptor}<&- 7<&- 8<&- 9<&-`;

/**
 * Opens the pipes that `pipesScript` made. `process` is the script's folder in `/proc`. Descriptors 7 to 9 are used,
 * because the script redirects 0 and 1 while it talks to the server.
 */
export function openPipes(process: string): Pick<LaunchedProcess, "stdin" | "stdout" | "stderr"> {
  const open = (descriptor: number, writable: boolean) => {
    const flags = (writable ? constants.O_WRONLY : constants.O_RDONLY) | constants.O_NONBLOCK;
    const fd = openSync(`${process}/fd/${descriptor}`, flags);
    return new Socket({ fd, writable, readable: !writable }).on("error", () => {});
  };
  return { stdin: open(7, true), stdout: open(8, false), stderr: open(9, false) };
}

/**
 * Resolves to the pattern's first group, or to undefined if the stream closes first. The rest of the stream is
 * discarded.
 */
export function readUntilMatch(stream: Readable, pattern: RegExp): Promise<string | undefined> {
  return new Promise((resolve) => {
    let text = "";
    const onData = (chunk: Buffer) => {
      text += chunk;
      const found = pattern.exec(text)?.[1];
      if (found === undefined) return;
      stream.off("data", onData);
      resolve(found);
    };
    stream.on("data", onData).on("close", () => resolve(undefined));
  });
}
