import { execFileSync } from "node:child_process";
import { describe, expect, test } from "vitest";
import { createSeccompFilter } from "../../server/sandbox/bubblewrap/seccomp.ts";
import { checkedCalls, refusedCalls } from "../../server/sandbox/bubblewrap/system-calls.ts";
import { isMissing } from "../support/programs.ts";
import { bubblewrapUsers, c, go, runIn, sandboxWith, sh } from "./support.ts";

/** Returns a C program that evaluates each expression, and prints it with "ok" or the name of its error. */
const attempt = (expressions) =>
  c(`#define _GNU_SOURCE
    #include <errno.h>
    #include <netinet/in.h>
    #include <sched.h>
    #include <stdio.h>
    #include <string.h>
    #include <sys/socket.h>
    #include <sys/syscall.h>
    #include <unistd.h>
    int pair[2];
    int main(void) {
      ${expressions.map((each) => `printf("%s\\n", ${each} < 0 ? strerrorname_np(errno) : "ok");`).join("\n")}
    }`);

async function resultsOf(sandbox, expressions) {
  const { stdout, stderr } = await runIn(sandbox, attempt(expressions));
  expect(stderr).toBe("");
  return Object.fromEntries(expressions.map((each, index) => [each, stdout.split("\n")[index]]));
}

describe.skipIf(isMissing("bwrap", "cc")).each(bubblewrapUsers)("bubblewrap, started by %s", (_user, start) => {
  test("every listed call is refused, by the number that the system's headers give it", async () => {
    const names = Object.keys(refusedCalls).filter((name) => process.arch === "x64" || refusedCalls[name][1]);
    const calls = names.map((name) => `syscall(SYS_${name}, -1, -1, -1, -1, -1, -1)`);
    expect(await resultsOf(start(), calls)).toEqual(Object.fromEntries(calls.map((call) => [call, "ENOSYS"])));
  });

  test("ordinary sockets work, and other sockets, new namespaces and later calls do not", async () => {
    const expected = {
      "socket(AF_INET, SOCK_STREAM, IPPROTO_TCP)": "ok",
      "socket(AF_INET, SOCK_DGRAM, 0)": "ok",
      "socket(AF_NETLINK, SOCK_RAW, 0)": "ok",
      "socketpair(AF_UNIX, SOCK_STREAM, 0, pair)": "ok",
      "socket(AF_INET, SOCK_STREAM, IPPROTO_SCTP)": "EPROTONOSUPPORT",
      "socket(AF_NETLINK, SOCK_RAW, 15)": "EPROTONOSUPPORT",
      "socket(AF_PACKET, SOCK_RAW, 0)": "EAFNOSUPPORT",
      "socketpair(AF_PACKET, SOCK_RAW, 0, pair)": "EAFNOSUPPORT",
      "syscall(SYS_clone, CLONE_NEWUSER, 0, 0, 0, 0)": "ENOSYS",
      "syscall(452, -1, 0, 0, 0)": "ENOSYS",
    };
    expect(await resultsOf(start(), Object.keys(expected))).toEqual(expected);
  });

  test("every process of the sandbox has the filter", async () => {
    const { stdout } = await runIn(start(), sh("grep -h '^Seccomp:' /proc/1/status /proc/self/status"));
    expect(stdout).toBe("Seccomp:\t2\n".repeat(2));
  });
});

describe.skipIf(isMissing("bwrap", "python3", "go"))("under the filter", () => {
  test("a memfd cannot hold memory beyond the limit, and the page says why", async () => {
    const program = { lang: "py", body: 'import os\nprint(os.write(os.memfd_create("x"), b"kept"))' };
    expect((await runIn(sandboxWith("none"), program)).stdout).toBe("4\n");
    const { stdout, end } = await runIn(sandboxWith("bubblewrap"), program);
    expect([stdout, end.hint]).toEqual(["", expect.stringContaining("refuses some system calls")]);
  });

  test("Python's process pools and shared memory work", async () => {
    const body = `import multiprocessing as m
if __name__ == "__main__":
    with m.Pool(2) as pool: print(pool.map(abs, [-1, -2]), m.Value("i", 3).value)`;
    expect((await runIn(sandboxWith("bubblewrap"), { lang: "py", body })).stdout).toBe("[1, 2] 3\n");
  });

  test("Go starts programs, and listens and dials by name", async () => {
    const main = `l, _ := net.Listen("tcp", "localhost:0"); _, err := net.Dial("tcp", l.Addr().String())
      out, _ := exec.Command("echo", "hi").Output(); print(string(out), err == nil)`;
    expect((await runIn(sandboxWith("bubblewrap"), go(main, "net", "os/exec"))).stderr).toBe("hi\ntrue");
  });
});

/** Runs a filter as the kernel would, so that the one for another processor can be tested too. */
function evaluate(filter, architecture, call, ...args) {
  const data = new Uint32Array([call, architecture, 0, 0, ...args.flatMap((argument) => [argument, 0])]);
  let value = 0;
  for (let at = 0; ; at += 8) {
    const [code, operand] = [filter.readUInt16LE(at), filter.readUInt32LE(at + 4)];
    const passes = { 21: value === operand, 37: value > operand, 69: (value & operand) !== 0 }[code];
    if (code === 6) return operand;
    if (code === 32) value = data[operand / 4] ?? 0;
    else at += 8 * filter[at + (passes ? 2 : 3)];
  }
}

/** Evaluates macros of the kernel's headers. `asm-generic` has the numbers of arm64 on every machine. */
function readMacros(header, names) {
  const input = `#define __ARCH_WANT_SYS_CLONE3\n#define __ARCH_WANT_MEMFD_SECRET\n#include <${header}>\n${names.join("\n")}`;
  const lines = execFileSync("cc", ["-E", "-P", "-"], { input, encoding: "utf8" }).trim().split("\n");
  return lines.slice(-names.length).map((line) => (/^\d+$/.test(line) ? Number(line) : undefined));
}

test.skipIf(isMissing("cc"))("the filter for arm64 refuses the same calls, by the kernel's numbers", () => {
  const [filter, arm64, allowed, refused] = [createSeccompFilter("arm64"), 0xc00000b7, 0x7fff0000, 0x50026];
  const numbersOf = (table) =>
    readMacros(
      "asm-generic/unistd.h",
      Object.keys(table).map((name) => `__NR_${name}`),
    );
  const everyCall = Array.from({ length: 451 }, (_, call) => call);
  const notAllowed = everyCall.filter((call) => evaluate(filter, arm64, call, 1) !== allowed);
  expect(new Set(notAllowed)).toEqual(new Set(numbersOf(refusedCalls).filter(Boolean)));
  const [clone, ...sockets] = numbersOf(checkedCalls);
  expect(evaluate(filter, arm64, clone, 0x10000000)).toBe(refused);
  expect(sockets.map((call) => evaluate(filter, arm64, call, 17))).toEqual([0x50061, 0x50061]);
});

test("32-bit calls end the program, and x32 calls are refused", () => {
  const [i386, arm, x64, killed] = [0x40000003, 0x40000028, 0xc000003e, 0x80000000];
  expect(evaluate(createSeccompFilter("x64"), i386, 20)).toBe(killed);
  expect(evaluate(createSeccompFilter("arm64"), arm, 20)).toBe(killed);
  expect(evaluate(createSeccompFilter("x64"), x64, 0x40000000 + 39)).toBe(0x50026);
});
