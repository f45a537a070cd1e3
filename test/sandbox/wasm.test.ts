// These are among the portable tests, so they must not need Linux.
import { spawn } from "node:child_process";
import { once } from "node:events";
import { closeSync, openSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { expect, onTestFinished, test } from "vitest";
import { defaultLimits } from "../../server/sandbox/limits.ts";
import { encodeJob, jobDescriptor, parentDescriptor, reportDescriptor } from "../../server/sandbox/wasm/job.ts";
import { packageFile } from "../../server/util/package-files.ts";
import { createTempFolder } from "../support/folder.ts";
import { isMissing } from "../support/programs.ts";
import { serveFiles } from "../support/server.ts";
import { go, js, readToEnd, runIn, sandboxWith } from "./support.ts";

/** Starts the child with a report channel that cannot be read, and a job channel that is never closed. */
function startChild(code) {
  const reportFile = join(createTempFolder(), "report");
  const stdio = Array(parentDescriptor + 1).fill("pipe");
  stdio[reportDescriptor] = openSync(reportFile, "w");
  const setup = JSON.stringify({ kind: "javascript", limits: defaultLimits(false) });
  const child = spawn(process.execPath, [packageFile("dist", "wasm-child.js"), setup], { stdio });
  closeSync(stdio[reportDescriptor]);
  onTestFinished(() => void child.kill("SIGKILL"));
  child.stdio[jobDescriptor]
    .on("error", () => {})
    .write(encodeJob({ name: "a.js", args: [], code: Buffer.from(code) }));
  return { child, report: once(child, "exit").then(() => readFileSync(reportFile, "utf8")) };
}

test("the child only writes to its report channel, and needs no end of file after its job", async () => {
  const code = `process.stdin.on("data", () => process.exit(7)); console.log("up") // ${"long ".repeat(100_000)}`;
  const { child, report } = startChild(code);
  child.stdin.write("go");
  expect(JSON.parse(await report)).toEqual({ status: 7 });
});

test("a busy child ends, with no report, when the server's channel closes", async () => {
  const { child, report } = startChild('console.log("up"); for (;;);');
  await once(child.stdout, "data");
  child.stdio[parentDescriptor].destroy();
  expect(await report).toBe("");
});

test("a program can be killed, and the next one runs", async () => {
  const sandbox = sandboxWith("wasm");
  const run = sandbox.run(js('console.log("up"); for (;;);'));
  expect((await readToEnd(run, ({ kind }) => kind === "stdout" && run.kill())).end.outcome).toBe("killed");
  expect((await runIn(sandbox, js("console.log(2)"))).stdout).toBe("2\n");
});

test.skipIf(isMissing("go"))("Go reads its input and gives its status", { timeout: 180_000 }, async () => {
  const program = go("io.Copy(os.Stdout, os.Stdin); os.Exit(3)", "io", "os");
  expect(await runIn(sandboxWith("wasm"), program, "héllo")).toMatchObject({ stdout: "héllo", end: { status: 3 } });
});

test("the built server runs TypeScript", async () => {
  const { origin } = await serveFiles({}, ["-sandbox", "wasm"]);
  const body = new URLSearchParams({ version: "2", lang: "ts", body: "console.log(6 * (7 as number))" });
  const { Events } = await (await fetch(`${origin}/compile`, { method: "POST", body })).json();
  expect(Events).toMatchObject([{ Kind: "stdout", Message: "42\n" }]);
});
