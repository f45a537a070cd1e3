import { createHash } from "node:crypto";
import { expect, test } from "vitest";
import { connectRunSocket, postCompile } from "../support/run-client.ts";
import { serveFiles } from "../support/server.ts";
import { asUser, behindProxyFlags, files, parseLog } from "./support.ts";

const listedSnippet = "console.log(6 * 7)\n";
const editedSnippet = "console.log(1)\n";
const slowSnippet = "setTimeout(() => console.log('done'), 1500)";

const startHosted = (...flags) => serveFiles(files, [...behindProxyFlags, "-sandbox", "wasm", ...flags]);
const runAs = (server, name, body) => postCompile(server.origin, { body, lang: "js" }, { headers: asUser(name) });

test.each([
  [[], [200, 403, 403, 200]],
  [
    ["-run", "any"],
    [200, 200, 200, 200],
  ],
  [
    ["-run", "none"],
    [403, 403, 403, 403],
  ],
])("with %j, a viewer's listed, edited and draft snippets, and a presenter's edit, get %j", async (flags, statuses) => {
  const server = await startHosted(...flags);
  const actual = [];
  for (const [name, body] of [
    ["bob", listedSnippet],
    ["bob", editedSnippet],
    ["bob", "console.log('draft')\n"],
    ["ada", editedSnippet],
  ])
    actual.push((await runAs(server, name, body)).status);
  expect(actual).toEqual(statuses);
});

test("a listed snippet runs in its own language, and the log says who ran what", async () => {
  const server = await startHosted();
  const client = await connectRunSocket(server.origin, asUser("bob"));
  await client.run("1", listedSnippet, { Lang: "sh", Document: "t.slide" });
  expect(client.text("1", "stdout")).toBe("42\n");
  expect((await client.run("2", editedSnippet, { Lang: "js", Document: "t.slide" })).Body).toMatch(/unedited/);
  const sha256 = createHash("sha256").update(listedSnippet).digest("hex");
  const entry = {
    msg: "run ended",
    user: "bob@example.test",
    document: "t.slide",
    sha256,
    outcome: "exited",
    status: 0,
  };
  await expect.poll(() => parseLog(server)).toContainEqual(expect.objectContaining(entry));
});

test("each user is limited in runs per minute and in concurrent runs", async () => {
  const server = await startHosted("-run", "any", "-run-rate", "2");
  const client = await connectRunSocket(server.origin, asUser("bob"));
  for (const id of ["1", "2", "3"]) client.start(id, "setTimeout(() => {}, 20000)", { Lang: "js" });
  expect(await client.waitFor("3", "end")).toMatchObject({ Body: expect.stringMatching(/2 programs running/) });
  client.socket.close();
  await expect.poll(async () => (await runAs(server, "bob", editedSnippet)).text()).toMatch(/2 runs a minute/);
  const refused = await runAs(server, "bob", editedSnippet);
  expect([refused.status, Number(refused.headers.get("retry-after")) > 0]).toEqual([429, true]);
  expect((await runAs(server, "cy", editedSnippet)).status).toBe(200);
});

test("requests have ids, and are in the log and the metrics", async () => {
  const server = await startHosted();
  const headers = { ...asUser("bob"), "x-forwarded-for": "198.51.100.1, 192.0.2.7" };
  const { headers: responseHeaders } = await fetch(`${server.origin}/t.slide?private=hunter2`, { headers });
  const entry = {
    requestId: responseHeaders.get("x-request-id"),
    path: "/t.slide",
    status: 200,
    user: "bob@example.test",
    client: "192.0.2.7",
  };
  await expect.poll(() => parseLog(server)).toContainEqual(expect.objectContaining(entry));
  expect(server.output).not.toContain("hunter2");
  await runAs(server, "bob", listedSnippet);
  const metrics = await (await fetch(`${server.origin}/-/metrics`, { headers })).text();
  expect(metrics).toContain('present_request_seconds_count{route="/*",status="200"} 1');
  expect(metrics).toContain('present_runs_total{outcome="exited"} 1');
});

test("on SIGTERM the server reports that it is not ready, finishes its runs, and exits", async () => {
  const server = await startHosted();
  const client = await connectRunSocket(server.origin, asUser("ada"));
  client.start("1", slowSnippet, { Lang: "js" });
  await client.waitFor("1", "started");
  const ended = new Promise((resolve) => server.child.once("exit", resolve));
  server.child.kill("SIGTERM");
  await expect.poll(async () => (await fetch(`${server.origin}/-/ready`)).status).toBe(503);
  expect((await fetch(`${server.origin}/t.slide`, { headers: asUser("bob") })).status).toBe(200);
  expect([(await client.waitFor("1", "end")).Body, client.text("1", "stdout"), await ended]).toEqual(["", "done\n", 0]);
});
