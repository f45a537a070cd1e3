// This worker runs one Go program that has been built already.
import { MemoryFiles } from "./go/memory-files.ts";
import { runGo } from "./go/process.ts";
import { type ProgramIo, servePage } from "./program-io.ts";

/** These are Go's words for a file, a host or a system call that a browser does not have. */
const lacking = /no such file or directory|not implemented on js|dial (tcp|udp)|executable file not found/i;
const listens = /\.Listen(AndServe\w*|TCP|UDP|Packet)?\(/;

function describeCrash(error: unknown): string {
  return /call stack|too much recursion/i.test(String(error))
    ? "fatal error: stack overflow\nThe calls go deeper than this browser allows."
    : `fatal error: the browser has stopped the program: ${error}`;
}

function createReader(io: ProgramIo): (maxBytes: number) => Promise<Uint8Array> {
  let unread = new Uint8Array();
  return async (maxBytes) => {
    while (unread.length === 0) {
      const text = io.read();
      if (text === null) break;
      if (text === undefined) await new Promise<void>((resolve) => Object.assign(io, { onInput: resolve }));
      else unread = new TextEncoder().encode(text);
    }
    const chunk = unread.subarray(0, maxBytes);
    unread = unread.subarray(chunk.length);
    return chunk;
  };
}

async function run(io: ProgramIo): Promise<void> {
  const { name, program, files, executable } = io.job;
  if (!executable) throw new Error("The program has not been built.");
  const { glue, binary, args } = executable;
  let lacks = false;
  const fail = (message: string) => {
    io.write("stderr", `${message}\n`);
    lacks = true;
    return 2;
  };
  const memory = new MemoryFiles([["/etc/hosts", new TextEncoder().encode("127.0.0.1 localhost\n")]]);
  memory.add("/src");
  memory.chdir("/src");
  for (const [path, bytes] of Object.entries({ ...files, [name]: new TextEncoder().encode(program) }))
    memory.add(path, bytes);

  const status = await runGo(glue, await WebAssembly.compile(binary as BufferSource), {
    argv: ["prog", ...args],
    env: { HOME: "/tmp", USER: "present", PWD: "/src" },
    files: memory,
    read: createReader(io),
    write(stream, text) {
      lacks ||= lacking.test(text);
      io.write(stream, text);
    },
    onDeadlock: () =>
      listens.test(program)
        ? fail("This program waits for connections, but in a browser only it can make them.")
        : undefined,
  }).catch((error: unknown) => fail(describeCrash(error)));
  io.end(status, { lacks: lacks && status !== 0 });
}

servePage(() => async (io) => {
  await run(io);
  return false;
});
