import { readFileSync } from "node:fs";
import { describe, expect, test } from "vitest";
import { defaultLimits } from "../../server/sandbox/limits.ts";
import { packageFile } from "../../server/util/package-files.ts";
import { isMissing } from "../support/programs.ts";
import {
  bubblewrapUsers,
  c,
  go,
  js,
  languagesFile,
  megabyte,
  processesWith,
  readToEnd,
  runIn,
  sandboxWith,
  sh,
  startHostServer,
  uniqueSeconds,
} from "./support.ts";

// The greedy programs stop far beyond each limit, so that a broken limit fails a test and not the machine.
const fillMemory = js("const kept = []; while (kept.length < 2000) kept.push(new Uint8Array(1 << 20).fill(1))");
const fillGoMemory = go(
  "var kept [][]byte; for len(kept) < 2000 { b := make([]byte, 1<<20); for i := 0; i < len(b); i += 512 { b[i] = 1 }; kept = append(kept, b) }",
);
const forks = (seconds) => sh(`for i in $(seq 300); do sleep ${seconds} & done; wait`);

function expectLimit({ end }, limit, words) {
  expect(end).toMatchObject({ outcome: "limit", limit, message: expect.stringContaining(words) });
}

test("the default limits", () => {
  const common = { memoryBytes: 512 * megabyte, tasks: 64, cpuSeconds: 30, outputBytes: megabyte };
  expect(defaultLimits(false)).toEqual({ ...common, scratchBytes: 64 * megabyte, wallSeconds: 600 });
  expect(defaultLimits(true)).toEqual({ ...common, scratchBytes: 64 * megabyte, wallSeconds: 30 });
});

test.each(["present", "present-worker"])("the %s unit outlives a snippet that is killed at MemoryMax", (name) => {
  const unit = readFileSync(packageFile("deploy", `${name}.service`), "utf8");
  expect(unit.split("[Service]")[1].split("[Install]")[0]).toMatch(/^OOMPolicy=continue$/m);
});

const everyBackend = [
  ...(isMissing("bwrap") ? [] : bubblewrapUsers.map(([user, start]) => [`bubblewrap, started by ${user}`, start])),
  ...["wasm", "none"].map((backend) => [backend, (options = {}) => sandboxWith(backend, options)]),
];

describe.each(everyBackend)("%s", (_name, start) => {
  test("filling memory and printing without end each name their limit", async () => {
    const sandbox = start();
    expectLimit(await runIn(sandbox, fillMemory), "memory", "memory limit of 512 MB");
    const printed = await runIn(sandbox, js('setInterval(() => console.log("x".repeat(99_999)))'));
    expectLimit(printed, "output", "output limit of 1 MB");
    expect(printed.stdout).toHaveLength(megabyte);
  });

  test("a busy loop ends at the CPU limit, and the server answers meanwhile", async () => {
    const { port } = await startHostServer();
    const run = start({ limits: { cpuSeconds: 1 } }).run(js('console.log("spinning"); for (;;);'));
    let page = "";
    const result = await readToEnd(run, async ({ kind }) => {
      if (kind === "stdout") page = await (await fetch(`http://127.0.0.1:${port}`)).text();
    });
    expectLimit(result, "cpu", "CPU limit of 1 s");
    expect(page).toBe("from the host");
  });

  test("sleeping ends at the time limit", async () => {
    const result = await runIn(start({ limits: { wallSeconds: 0.2 } }), js("setTimeout(() => {}, 1e6)"));
    expectLimit(result, "time", "time limit of 0.2 s");
  });
});

describe.skipIf(isMissing("bwrap", "cc")).each(bubblewrapUsers)("bubblewrap, started by %s", (_user, start) => {
  test("forking ends at the task limit and leaves nothing", async () => {
    const seconds = uniqueSeconds();
    expectLimit(await runIn(start(), forks(seconds)), "tasks", "task limit of 64");
    expect(processesWith(seconds)).toEqual([]);
  });

  test("the kernel itself refuses tasks beyond the limit", async () => {
    const count = c(`#include <stdio.h>
      #include <unistd.h>
      int main(void) {
        for (int tasks = 2; tasks < 300; tasks++) {
          int pid = fork();
          if (pid == 0) pause();
          if (pid < 0) break;
          printf("%d\\n", tasks);
        }
      }`);
    expect((await runIn(start({ limits: { tasks: 8 } }), count)).stdout).toBe("2\n3\n4\n5\n6\n7\n8\n");
  });

  test("memory is counted over all processes, and when it is shared", async () => {
    const sandbox = start({ limits: { memoryBytes: 64 * megabyte } });
    const hog = (before, megabytes, kind) =>
      c(`#include <string.h>
        #include <sys/mman.h>
        #include <unistd.h>
        int main(void) {
          ${before}
          memset(mmap(0, ${megabytes} << 20, PROT_WRITE, MAP_ANONYMOUS | ${kind}, -1, 0), 1, ${megabytes} << 20);
          pause();
        }`);
    expectLimit(await runIn(sandbox, hog("fork(); fork();", 30, "MAP_PRIVATE")), "memory", "64 MB");
    expectLimit(await runIn(sandbox, hog("", 200, "MAP_SHARED")), "memory", "64 MB");
  });

  test("a snippet is the kernel's first choice when memory runs out", async () => {
    expect((await runIn(start(), sh("cat /proc/self/oom_score_adj"))).stdout).toBe("1000\n");
  });

  test("filling a folder, with bytes or with empty files, ends at the disk limit", async () => {
    const sandbox = start();
    for (const folder of ["/tmp", "/dev/shm"]) {
      expectLimit(await runIn(sandbox, sh(`head -c 200M /dev/zero > ${folder}/big`)), "disk", "disk limit of 64 MB");
    }
    expectLimit(await runIn(sandbox, sh("seq 30000 | xargs touch")), "disk", "disk limit");
  });
});

test("without a sandbox, forking still ends at the task limit", async () => {
  const seconds = uniqueSeconds();
  expectLimit(await runIn(sandboxWith("none"), forks(seconds)), "tasks", "task limit of 64");
  await expect.poll(() => processesWith(seconds)).toEqual([]);
});

test.skipIf(isMissing("bwrap", "go")).each(["bubblewrap", "wasm"])(
  "Go under %s ends at the memory limit",
  async (backend) => {
    expectLimit(await runIn(sandboxWith(backend), fillGoMemory), "memory", "memory limit of 512 MB");
  },
);

describe.skipIf(isMissing("bwrap", "go")).each(["bubblewrap", "wasm", "none"])("Go under %s", (backend) => {
  test("goroutines without end reach the memory limit, and their stacks do not flood the page", async () => {
    const sandbox = sandboxWith(backend, { limits: { memoryBytes: 128 * megabyte } });
    const mains = [
      "for i := 0; i < 1e6; i++ { go func() { <-c }() }",
      'for i := 0; i < 9000; i++ { print("."); go func() { <-c }() }; println(); println(make([]byte, 3<<30))',
    ];
    for (const main of mains) {
      const result = await runIn(sandbox, go(`c := make(chan int); ${main}`));
      expectLimit(result, "memory", "memory limit of 128 MB");
      expect(result.stderr.length).toBeLessThan(20_000);
    }
  });
});

describe.skipIf(isMissing("bwrap")).each(["bubblewrap", "none"])(
  "under %s, memory that is only reserved",
  (backend) => {
    test("is still capped by the kernel, which does not wait for a measurement", async () => {
      expectLimit(await runIn(sandboxWith(backend), js("new ArrayBuffer(1500 << 20)")), "memory", "512 MB");
    });

    test("does not stop Node's worker threads", async () => {
      const body = `for (const _ of "1234") new (require("worker_threads").Worker)("console.log(1); setTimeout(() => {}, 300)", { eval: true })`;
      expect(await runIn(sandboxWith(backend), js(body))).toMatchObject({
        stdout: "1\n".repeat(4),
        end: { status: 0 },
      });
    });

    test("does not stop Node as the tool of an added language", async () => {
      const row = {
        name: "Calculator",
        extensions: ["calc"],
        tools: [process.execPath],
        run: ["{tool}", "-p", "6 * 7"],
      };
      const sandbox = sandboxWith(backend, { languagesFile: languagesFile([row]) });
      expect((await runIn(sandbox, { lang: "calc", body: "" })).stdout).toBe("42\n");
    });
  },
);

describe.skipIf(isMissing("bwrap", "cc")).each(["bubblewrap", "none"])("under %s, a crash", (backend) => {
  const crashWith = (megabytes) =>
    c(`#include <stdlib.h>
      #include <string.h>
      #include <unistd.h>
      char *volatile kept;
      int main(void) {
        kept = malloc(${megabytes} << 20);
        memset(kept, 1, ${megabytes} << 20);
        sleep(1);
        abort();
      }`);

  test("without a message is put down to memory only near the limit", async () => {
    const sandbox = sandboxWith(backend, { limits: { memoryBytes: 64 * megabyte } });
    const [near, far] = await Promise.all([runIn(sandbox, crashWith(50)), runIn(sandbox, crashWith(10))]);
    expectLimit(near, "memory", "memory limit of 64 MB");
    expect(far.end).toMatchObject({ outcome: "exited", message: "exit status 134 (SIGABRT)" });
  });

  test("with the message of Node's allocator is put down to memory, though nothing was measured", async () => {
    const crash = sh('echo "[low_level_alloc.cc : 605] RAW: mmap error: 12" >&2; kill -ABRT $$');
    expectLimit(await runIn(sandboxWith(backend), crash), "memory", "memory limit of 512 MB");
  });
});

test.skipIf(isMissing("bwrap"))("a program that only mentions a limit has not reached it", async () => {
  const sandbox = sandboxWith("bubblewrap");
  for (const words of ["out of memory", "no space left on device"]) {
    expect((await runIn(sandbox, sh(`echo ${words}; exit 3`))).end).toMatchObject({ outcome: "exited", status: 3 });
  }
});

test.skipIf(isMissing("bwrap"))("a reader that stops reading stops the program", async () => {
  const limits = { outputBytes: 1000 * megabyte, wallSeconds: 1 };
  const seconds = uniqueSeconds();
  const run = sandboxWith("bubblewrap", { limits }).run(sh(`yes ${seconds} | head -c 50M`));
  let stalled = false;
  const result = await readToEnd(run, async ({ kind }) => {
    if (kind !== "stdout" || stalled) return;
    stalled = true;
    await expect.poll(() => processesWith(seconds)).toEqual([]);
  });
  expect(result.end.limit).toBe("time");
  expect(result.stdout.length).toBeLessThan(5 * megabyte);
});
