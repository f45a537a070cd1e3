import { randomInt } from "node:crypto";
import { existsSync } from "node:fs";
import { describe, expect, test } from "vitest";
import { isMissing } from "../support/programs.ts";
import { js, processesWith, readToEnd, runIn, sandboxWith, sh, startServerProcess, uniqueSeconds } from "./support.ts";

/** Returns a program that prints once and keeps running, and the text by which to find its processes. */
function longRunningProgram(backend) {
  if (backend === "wasm") {
    // The child's command line holds its limits.
    const wallSeconds = randomInt(1e8, 1e9);
    return { mark: String(wallSeconds), limits: { wallSeconds }, program: js('console.log("up"); for (;;);') };
  }
  const mark = uniqueSeconds();
  const detach = backend === "bubblewrap" ? "setsid" : "";
  return { mark, program: sh(`trap '' TERM HUP; ${detach} sleep ${mark} & echo "$PWD"; wait`) };
}

const backends = [...(isMissing("bwrap") ? [] : ["bubblewrap"]), "wasm", "none"];

describe.each(backends)("nothing of a run under %s outlives", (backend) => {
  async function interrupt(start, act) {
    const { mark, limits, program } = longRunningProgram(backend);
    const owner = start(backend, { limits });
    const run = owner.run(program);
    let end = {};
    let output = "";
    for await (const event of run) {
      if (event.kind === "end") end = event;
      if (event.kind !== "stdout") continue;
      output = event.text.trim();
      await expect.poll(() => processesWith(mark).filter((pid) => Number(pid) !== owner.child?.pid)).not.toEqual([]);
      if ((await act(owner, run)) === "leave") break;
    }
    await expect.poll(() => processesWith(mark)).toEqual([]);
    if (backend === "none") await expect.poll(() => existsSync(output)).toBe(false);
    return end;
  }

  test("a kill", async () => {
    expect(await interrupt(sandboxWith, (_, run) => run.kill())).toMatchObject({ outcome: "killed" });
  });

  test("its reader", () => interrupt(sandboxWith, () => "leave"));

  test("the sandbox", async () => {
    expect(await interrupt(sandboxWith, (sandbox) => sandbox.close())).toMatchObject({ outcome: "killed" });
  });

  test.each(backend === "bubblewrap" ? [false, true] : [false])("a killed server (ordinary user: %s)", (ordinary) =>
    interrupt(
      (backend, options) => startServerProcess(backend, options, { ordinary }),
      ({ child }) => child.kill("SIGKILL") && "leave",
    ),
  );
});

test.each(backends.filter((name) => name !== "wasm"))(
  "under %s, a child left behind ends with the run",
  async (name) => {
    const seconds = uniqueSeconds();
    const { end } = await runIn(
      sandboxWith(name),
      sh(`sleep ${seconds} & until grep -q ${seconds} /proc/$!/cmdline; do :; done`),
    );
    expect(end).toMatchObject({ outcome: "exited", status: 0 });
    await expect.poll(() => processesWith(seconds)).toEqual([]);
  },
);

test("WebAssembly's spare process shares nothing with the last run, and ends with the sandbox", async () => {
  const { mark, limits } = longRunningProgram("wasm");
  const sandbox = sandboxWith("wasm", { limits });
  const count = js("globalThis.runs = (globalThis.runs ?? 0) + 1; console.log(runs)");
  for (const _ of [1, 2]) expect((await runIn(sandbox, count)).stdout).toBe("1\n");
  // A process that has only just started has no command line yet.
  await expect.poll(() => processesWith(mark)).toHaveLength(1);
  await sandbox.close();
  expect(processesWith(mark)).toEqual([]);
});

test.each(backends)("under %s, input typed during a run reaches it", async (backend) => {
  const echo = 'console.log("ready"); process.stdin.on("data", (text) => console.log("got " + text))';
  const run = sandboxWith(backend).run(js(echo));
  const { stdout, end } = await readToEnd(run, ({ text }) => {
    if (text === "ready\n") run.write("héllo");
    if (text?.startsWith("got")) run.endInput();
  });
  expect([stdout, end.status]).toEqual(["ready\ngot héllo\n", 0]);
});
