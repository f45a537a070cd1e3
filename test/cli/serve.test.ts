import { chmodSync, existsSync, readFileSync } from "node:fs";
import { delimiter, join } from "node:path";
import { expect, onTestFinished, test } from "vitest";
import { parseFlags } from "../../server/cli/flags/parse.ts";
import { parseAddress } from "../../server/cli/serving/listen.ts";
import { createTempFolder } from "../support/folder.ts";
import { runPresent, serveFiles, startPresent } from "../support/server.ts";

const files = { "a.slide": "# Title\n\n## One\n\n```js play\nconsole.log(1)\n```\n: NOTE\n" };
const flags = { http: { kind: "text" }, play: { kind: "switch" } };

test.each([
  ["-http :1", { http: ":1" }, []],
  ["--http=:1 talks", { http: ":1" }, ["talks"]],
  ["-play=false", { play: false }, []],
  ["--play=0 -play=T", { play: true }, []],
  ["-play talks -http=", { play: true, http: "" }, ["talks"]],
  ["-- -play", {}, ["-play"]],
])("%s is parsed as Go parses it", (line, values, operands) => {
  expect(parseFlags(flags, line.split(" "))).toMatchObject({ values, operands });
});

test("an address may leave out its host", () => {
  expect([":3999", "localhost:0", "[::1]:80"].map(parseAddress)).toEqual([
    { host: "", port: 3999 },
    { host: "localhost", port: 0 },
    { host: "::1", port: 80 },
  ]);
});

test.each([
  ["-htpp :1", 2, /There is no flag -htpp\. Did you mean -http/],
  ["-http", 2, /-http needs a value/],
  ["-http 3999", 2, /such as :3999/],
  ["-play=perhaps", 2, /true or false/],
  ["-sandbox docker", 2, /bubblewrap/],
  ["chekc .", 2, /Did you mean check/],
  ["talks slides", 2, /one folder or file/],
  ["-content nowhere", 2, /There is no folder or file nowhere/],
  ["-base nowhere", 2, /There is no folder or file nowhere/],
])("%s is refused with a one-line message", async (line, status, message) => {
  const result = await runPresent(line.split(" "), { cwd: createTempFolder() });
  expect(result).toMatchObject({ status, stderr: expect.stringMatching(message) });
  expect(result.stderr.trimEnd().split("\n")).toHaveLength(1);
});

test("a port that is in use is reported in one line", async () => {
  const { host, port } = new URL((await serveFiles(files, ["-play=false"])).origin);
  const { status, stderr } = await runPresent(["-http", host], { cwd: createTempFolder() });
  expect([status, stderr]).toEqual([1, expect.stringMatching(new RegExp(`^present: Port ${port} is in use.*\n$`))]);
});

test("-help lists every flag of Go's present, and -version prints the package's version", async () => {
  const { status, stdout } = await runPresent(["-help"]);
  expect(status).toBe(0);
  for (const name of ["http", "content", "play", "orighost", "base", "notes", "use_playground", "nacl"])
    expect(stdout).toContain(`  -${name} `);
  const { version } = JSON.parse(readFileSync(new URL("../../package.json", import.meta.url), "utf8"));
  expect((await runPresent(["--version"])).stdout).toBe(`present ${version}\n`);
});

test("the current folder is served by default, and Ctrl-C stops the server cleanly", async () => {
  const server = await startPresent([], { cwd: createTempFolder(files) });
  expect(await (await fetch(`${server.origin}/a.slide`)).text()).toContain("playground");
  expect(server.output).not.toContain("network can read");
  expect(await server.stop()).toBe(0);
});

test("a server that listens beyond loopback says what the network can read, and prints the presenter's link", async () => {
  const server = await serveFiles(files, ["-http", ":0", "-play=false"]);
  await expect.poll(() => server.output).toContain(`Anyone on the network can read the folder ${server.folder}`);
  expect(server.output).toMatch(/Presenter +http:.*\?presenter=[\w-]{24}/);
});

test("-play=false and -notes=false turn off Run and the notes", async () => {
  const { origin } = await serveFiles(files, ["-play=false", "-notes=false"]);
  expect(await (await fetch(`${origin}/a.slide`)).text()).not.toContain("playground");
  expect((await fetch(`${origin}/a.slide?view=presenter`)).status).toBe(403);
});

test("Go's templates and playground flags get a notice each", async () => {
  const base = createTempFolder({ "templates/slides.tmpl": "", "templates/dir.tmpl": "" });
  const server = await serveFiles(files, ["-base", base, "-use_playground", "-play=false"]);
  await expect
    .poll(() => server.output.match(/Notice.*/g))
    .toEqual([expect.stringContaining("local sandbox"), expect.stringContaining("To port them")]);
});

test.runIf(process.platform === "linux")("-open opens the document that was named", async () => {
  const folder = createTempFolder({ ...files, "bin/xdg-open": '#!/bin/sh\necho "$1" > "$0.log"\n' });
  chmodSync(join(folder, "bin/xdg-open"), 0o755);
  const env = { ...process.env, PATH: join(folder, "bin") + delimiter + process.env.PATH };
  const server = await startPresent(["-open", "-play=false", join(folder, "a.slide")], { env });
  onTestFinished(() => server.stop());
  const log = join(folder, "bin/xdg-open.log");
  await expect.poll(() => existsSync(log) && readFileSync(log, "utf8")).toBe(`${server.origin}/a.slide\n`);
});
