import { expect, test } from "vitest";
import { MAX_VIEWER_RUNS } from "../../server/http/local/viewer-runs.ts";
import { files } from "../hosted/support.ts";
import { createTempFolder } from "../support/folder.ts";
import { connectRunSocket, postCompile } from "../support/run-client.ts";
import { runPresent, serveFiles } from "../support/server.ts";
import { viewerHeaders } from "../support/viewer.ts";

const serve = (...flags) => serveFiles(files, ["-sandbox", "wasm", ...flags]);

test.each([
  ["none", [403, 403, 403, 200]],
  ["listed", [200, 403, 403, 200]],
  ["any", [200, 200, 200, 200]],
])(
  "with -run %s, a viewer's listed, edited and draft snippets, and a presenter's edit, get %j",
  async (run, statuses) => {
    const { origin } = await serve("-run", run);
    const actual = [];
    for (const [value, headers] of [
      ["6 * 7", viewerHeaders],
      ["1", viewerHeaders],
      ["'draft'", viewerHeaders],
      ["1", {}],
    ]) {
      actual.push((await postCompile(origin, { body: `console.log(${value})\n`, lang: "js" }, { headers })).status);
    }
    expect(actual).toEqual(statuses);
  },
);

test("viewers cannot keep the presenter waiting, and a run that ends frees its place", async () => {
  const { origin } = await serve("-run", "any");
  const [viewer, presenter] = await Promise.all([connectRunSocket(origin, viewerHeaders), connectRunSocket(origin)]);
  for (let index = 0; index < MAX_VIEWER_RUNS; index++)
    viewer.start(`${index}`, "setTimeout(() => {}, 25000)", { Lang: "js" });
  expect((await viewer.run("more", "1", { Lang: "js" })).Details.Outcome).toBe("busy");
  expect((await presenter.run("1", "1", { Lang: "js" })).Details.Status).toBe(0);
  expect(presenter.messages.map(({ Kind }) => Kind)).not.toContain("queued");
  viewer.send({ Id: "0", Kind: "kill" });
  await viewer.waitFor("0", "end");
  expect((await viewer.run("again", "1", { Lang: "js" })).Details.Status).toBe(0);
});

test("a viewer's Go does not reach an unconfined compiler", async () => {
  const { origin } = await serve("-run", "any");
  const answer = await postCompile(origin, { body: "package main\nfunc main() {}\n" }, { headers: viewerHeaders });
  expect((await answer.json()).Errors).toContain("Viewers cannot run edited Go");
});

test.each(["-sandbox none", "-play-net", "-play-files", "-play-ports"])("-run listed refuses %s", async (flag) => {
  const args = ["-http", "127.0.0.1:0", "-run", "listed", ...flag.split(" ")];
  const result = await runPresent(args, { cwd: createTempFolder(files) });
  expect(result).toMatchObject({ status: 2, stderr: expect.stringContaining(`cannot go with ${flag}`) });
});
