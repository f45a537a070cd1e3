import { expect, test } from "vitest";
import { QueueFullError } from "../../server/sandbox/index.ts";
import { readToEnd, runIn, sandboxWith, sh } from "./support.ts";

const positions = ({ events }) => events.filter(({ kind }) => kind === "queued").map(({ position }) => position);

test("runs wait in order and are told their position, and a full queue says when to try again", async () => {
  const sandbox = sandboxWith("none", { queue: { running: 1, waiting: 2 } });
  const running = sandbox.run(sh("cat"));
  const waiting = [runIn(sandbox, sh("echo second")), runIn(sandbox, sh("echo third"))];
  expect(() => sandbox.run(sh("true"))).toThrow(QueueFullError);
  expect(() => sandbox.run(sh("true"))).toThrow(expect.objectContaining({ retryAfterSeconds: 1 }));
  running.endInput();
  const results = await Promise.all([readToEnd(running), ...waiting]);
  expect(results.map(positions)).toEqual([[], [1], [2, 1]]);
  expect(results.map(({ stdout }) => stdout)).toEqual(["", "second\n", "third\n"]);
});

test("a run that is killed while it waits never starts, and gives up its place", async () => {
  const sandbox = sandboxWith("none", { queue: { running: 1, waiting: 1 } });
  const running = sandbox.run(sh("cat"));
  const killed = sandbox.run(sh("echo ran"));
  killed.kill();
  expect(await readToEnd(killed)).toMatchObject({ kinds: ["queued", "end"], end: { outcome: "killed" } });
  const next = runIn(sandbox, sh("echo next"));
  running.kill();
  expect((await next).stdout).toBe("next\n");
});
