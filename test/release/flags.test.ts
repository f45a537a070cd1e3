import { existsSync, readdirSync, readFileSync, writeFileSync } from "node:fs";
import { get } from "node:http";
import { join } from "node:path";
import { pathToFileURL } from "node:url";
import Provider from "oidc-provider";
import { expect, onTestFinished, test } from "vitest";
import { createProtocolConnection } from "vscode-languageserver-protocol/node";
import { ask, joinAsConsole, joinAsListener } from "../participation/support.ts";
import { writeFiles } from "../support/folder.ts";
import { findProgram, isMissing } from "../support/programs.ts";
import {
  commitFile,
  copyFixtures,
  expectReleased,
  findFreePort,
  fixture,
  program,
  releases,
  runPresent,
  startProcess,
  startServer,
} from "./support.ts";

const subcommands = ["fmt", "convert", "new", "check", "record", "build", "export", "query", "lsp", "worker"];
const base = fixture("releases", releases[0], "base");
const SECRET = "0123456789abcdef0123456789abcdef";
const testedFlags = new Set();

/**
 * Declares a test of some command lines, which run in a copy of the fixtures. `check` gets a function for each line,
 * which returns its arguments with each `$NAME` filled in.
 */
function testCalls(lines, check, needs = []) {
  for (const words of lines.map((line) => line.split(/\s+/))) {
    const command = subcommands.includes(words[0]) ? words[0] : "serve";
    for (const word of words) testedFlags.add(`${command} ${word.split("=")[0]}`);
  }
  test.skipIf(isMissing(...needs))(lines[0].replace(/\s+/g, " "), async () => {
    const cwd = copyFixtures();
    const defaults = { BASE: base, SECRET, BROWSER: findProgram("chromium-headless-shell", "chromium") };
    const calls = lines.map((line) => {
      const fill = (values) =>
        line.split(/\s+/).map((word) => word.replace(/\$([A-Z]+)/, (_, name) => ({ ...defaults, ...values })[name]));
      return {
        async run(status = 0) {
          const result = await runPresent(fill(), { cwd });
          expect(result, line).toMatchObject({ status });
          return result.stdout;
        },
        serve: (values, env) => startServer(fill(values), { cwd, env: { ...process.env, ...env } }),
        start: (values) => startProcess(process.execPath, [program, ...fill(values)], { cwd }),
      };
    });
    await check(calls, { cwd, read: (name) => readFileSync(join(cwd, name), "latin1") });
  });
}

const outputOf = async (response) => (await response.json()).Events.map(({ Message }) => Message).join("");

testCalls(["-version"], async ([call]) => expect(await call.run()).toMatch(/\d+\.\d+\.\d+/));

testCalls(
  [
    "-http 127.0.0.1:$PORT -content flags -open -play=false -notes=false -base $BASE -plugin plugin.mjs -use_playground -nacl",
  ],
  async ([call], { cwd, read }) => {
    const PORT = await findFreePort();
    writeFileSync(join(cwd, "browser"), '#!/bin/sh\necho "$1" >opened\n', { mode: 0o755 });
    const server = await call.serve({ PORT }, { BROWSER: join(cwd, "browser") });
    expect(server.origin).toBe(`http://127.0.0.1:${PORT}`);
    await expect.poll(() => read("opened")).toContain(server.origin);
    expect((await server.compile("1", "js")).status).toBe(403);
    expect(await server.text("/steps.slide?view=presenter")).not.toContain("A private note");
    expect(await server.text("/plugin.slide")).toMatch(/Replaced somewhere.*base: slides/s);
  },
);

testCalls(
  ["site -orighost talks.test -play=false", "site --presenter=link", "site"],
  async ([named, link, fromEnv]) => {
    const { origin } = await named.serve();
    const statusAs = (host) =>
      new Promise((done) => get(origin, { headers: { host } }, (reply) => done(reply.resume().statusCode)));
    expect([await statusAs("talks.test"), await statusAs("other.test")]).toEqual([200, 403]);
    expect(await (await link.serve()).status("/draft.slide")).toBe(404);
    expect(await (await fromEnv.serve({}, { PRESENT_PREFIX: "/talks" })).status("/talks/log.md")).toBe(200);
  },
);

testCalls(
  ["site -git main -url https://talks.test/talks -prefix /talks -presenter link -play=false"],
  async ([call], { cwd }) => {
    commitFile(join(cwd, "site"), "log.md");
    const server = await call.serve({}, { XDG_CACHE_HOME: join(cwd, "cache") });
    expect([await server.status("/talks/log.md"), await server.status("/talks/tides.slide")]).toEqual([200, 404]);
    expect(await server.text("/talks/-/sitemap.xml")).toContain("https://talks.test/talks/log.md");
  },
);

testCalls(
  ["flags -sandbox bubblewrap -languages languages.json -play-net -play-files -play-ports -play-timeout 2s"],
  async ([call]) => {
    const server = await call.serve();
    expect(await outputOf(await server.compile("echo there", "greet"))).toBe("Hello\nthere\n");
    const script = `exec 3<>/dev/tcp/127.0.0.1/${new URL(server.origin).port} && echo connected; sleep 100`;
    const { Errors, Events } = await (await server.compile(script, "bash")).json();
    expect([Errors, Events[0].Message]).toEqual(["process took too long", "connected\n"]);
  },
  ["bwrap"],
);

testCalls(["room -state state -probe=false"], async ([call], { cwd }) => {
  writeFiles(cwd, { "room/t.slide": "# Talk" });
  const first = await call.serve();
  await joinAsConsole(first.origin);
  expect(await ask(await joinAsListener(first.origin), "Why?")).toBeUndefined();
  first.child.kill();
  await first.ended;
  expect(readdirSync(join(cwd, "state"))).toContain("rooms-v1");
  const { view } = await joinAsConsole((await call.serve()).origin);
  expect(view.inbox).toMatchObject([{ text: "Why?" }]);
});

testCalls(["-config config.toml"], async ([call]) => expect(await (await call.serve()).status("/talks/")).toBe(401));

testCalls(
  [
    `site -hosted -auth proxy -trust-proxy 127.0.0.1 -proxy-user-header X-User -proxy-groups-header X-Groups
    -allow group:crew -presenters ada -token bot:$SECRET -run any -run-rate 1 -sandbox wasm`,
  ],
  async ([call]) => {
    const server = await call.serve();
    const as = (user, groups = "crew") => ({ "x-user": user, "x-groups": groups });
    expect(await server.status("/log.md", as("ben", "other"))).toBe(403);
    expect([await server.status("/draft.slide", as("ben")), await server.status("/draft.slide", as("ada"))]).toEqual([
      404, 200,
    ]);
    expect(await server.status("/log.md", { authorization: `Bearer ${SECRET}` })).toBe(200);
    expect(await outputOf(await server.compile("console.log(1)", "js", as("ben")))).toBe("1\n");
    expect((await server.compile("console.log(2)", "js", as("ben"))).status).toBe(429);
  },
);

testCalls(
  [
    `site -hosted -auth oidc -url https://talks.test -allow * -oidc-issuer $ISSUER -oidc-client-id talks -play=false
    -oidc-client-secret $SECRET -oidc-scope openid -oidc-groups-claim teams -session-secret $SECRET -session-time 1h`,
  ],
  async ([call]) => {
    const port = await findFreePort();
    const ISSUER = `http://127.0.0.1:${port}`;
    const listener = new Provider(ISSUER, {}).listen(port, "127.0.0.1");
    onTestFinished(() => listener.close().closeAllConnections());
    const server = await call.serve({ ISSUER });
    const target = new URL((await server.get("/-/sign-in")).headers.get("location"));
    expect(target.origin).toBe(ISSUER);
    expect(Object.fromEntries(target.searchParams)).toMatchObject({
      client_id: "talks",
      scope: "openid",
      redirect_uri: "https://talks.test/-/signed-in",
    });
  },
);

for (const probe of ["", " -probe=false"])
  testCalls(
    [
      `worker -redis $REDIS -concurrency 1 -sandbox bubblewrap -languages languages.json -play-timeout 20s -config config.toml${probe}`,
      "site -hosted -auth public -run any -redis $REDIS",
    ],
    async ([worker, site], { cwd }) => {
      const port = await findFreePort();
      const valkey = startProcess("valkey-server", ["--port", `${port}`, "--bind", "127.0.0.1", "--save", ""], { cwd });
      await expect.poll(() => valkey.stdout).toContain("Ready to accept");
      const REDIS = `redis://127.0.0.1:${port}`;
      worker.start({ REDIS });
      const server = await site.serve({ REDIS });
      await expect
        .poll(async () => outputOf(await server.compile("echo there", "greet")), { interval: 1000 })
        .toBe("Hello\nthere\n");
      expectReleased("ready-with-redis", await server.json("/-/ready"));
    },
    ["valkey-server", "bwrap"],
  );

testCalls(["fmt -check flags/uneven.slide", "fmt -w flags/uneven.slide"], async ([check, write], { read }) => {
  await check.run(1);
  await write.run();
  expectReleased("fmt", { text: read("flags/uneven.slide") });
});

testCalls(
  [
    "convert site/legacy.slide",
    "convert -w -to md -content site site/more/ropes.article",
    "convert -from marp flags/foreign.md",
  ],
  async ([legacy, article, marp], { read }) => {
    await article.run();
    expectReleased("convert", {
      legacy: await legacy.run(),
      article: read("site/more/ropes.md"),
      marp: await marp.run(),
    });
  },
);

testCalls(["new first"], async ([call], { cwd }) => {
  await call.run();
  expect(["first.slide", "first.js"].filter((name) => !existsSync(join(cwd, name)))).toEqual([]);
});

testCalls(
  [
    "check -json -alt -content . -plugin plugin.mjs flags/errors.slide flags/warnings.slide flags/plugin.slide flags/failure.slide",
    "check flags/warnings.slide",
    "check -strict -github flags/warnings.slide",
  ],
  async ([json, lenient, strict]) => {
    expectReleased("check", JSON.parse(await json.run(1)));
    expect(await lenient.run()).toContain("flags/warnings.slide:6:3: warning indented-command: ");
    expect(await strict.run(1)).toMatch(/^::warning file=.*warnings.slide,line=6,.*title=indented-command::/);
  },
);

testCalls(
  [
    "check -fit -browser $BROWSER -json flags/full.slide",
    "check -fit -browser $BROWSER -no-browser-sandbox -json flags/full.slide",
  ],
  async (calls) => {
    for (const call of calls) expectReleased("check-fit", JSON.parse(await call.run()));
  },
  ["chromium"],
);

const sandboxFlags = "-sandbox bubblewrap -languages languages.json -play-net -play-files -play-timeout 20s";

testCalls(
  [
    `check -run -strict ${sandboxFlags} flags/greeting.slide`,
    "check -run -languages languages.json flags/greeting.slide",
  ],
  async ([withFiles, withoutFiles]) => {
    await withFiles.run();
    expect(await withoutFiles.run(1)).toContain("snippet-failed");
  },
  ["bwrap"],
);

testCalls(
  [
    `record -content flags -plugin plugin.mjs ${sandboxFlags} flags/greeting.slide flags/plugin.slide`,
    "record -check flags/greeting.slide",
    "record -force -languages languages.json flags/greeting.slide",
  ],
  async ([record, check, force], { read }) => {
    await check.run(1);
    await record.run();
    expect(read("flags/greeting.slide.recording")).toMatch(/^present recording 1\n.*Hello.*stdout "readable/s);
    await check.run();
    await force.run();
    expect(read("flags/greeting.slide.recording")).toContain("exit 1");
  },
  ["bwrap"],
);

testCalls(
  ["build site -o out -url https://talks.test/ -notes -drafts -base $BASE -plugin plugin.mjs"],
  async ([call], { read }) => {
    await call.run();
    expect(read("out/tides.slide.html")).toMatch(/Replaced https.*base: slides/s);
    expect(read("out/tides.slide.html")).toContain("Mention the estuary");
    expect(read("out/draft.slide.html")).toContain("Unfinished");
    expect(read("out/-/sitemap.xml")).toContain("https://talks.test/tides.slide.html");
    expect(read("out/old/tides/index.html")).toContain("tides.slide.html");
  },
);

testCalls(["build go -o out -go=false"], async ([call], { cwd, read }) => {
  writeFiles(cwd, { "go/a.slide": "# A\n\n## B\n\n.play a.go", "go/a.go": "package main\n\nfunc main() {}\n" });
  await call.run();
  expect(read("out/a.slide.html")).toContain("main");
  expect(existsSync(join(cwd, "out/-/static/runtimes"))).toBe(false);
});

testCalls(["export draft.md -o draft.xml -xinclude"], async ([call], { cwd, read }) => {
  writeFiles(cwd, { "draft.md": '%%%\ntitle = "Draft"\n%%%\n\n{mainmatter}\n\n# One\n\nSee [@!RFC2119].\n' });
  await call.run();
  expect(read("draft.xml")).toMatch(/<xi:include href=".*reference\.RFC\.2119\.xml"/);
});

testCalls(
  [
    "export flags/plugin.slide -o a.html -base $BASE -content . -plugin plugin.mjs",
    "export flags/steps.slide -o b.html -notes",
    "export flags/steps.slide -o c.pptx",
  ],
  async (calls, { read }) => {
    for (const call of calls) await call.run();
    expect(read("a.html")).toMatch(/whole lines in flags\/plugin.slide.*base: slides/s);
    expect(read("b.html")).toContain("A private note");
    expect(read("c.pptx")).toContain("ppt/notesSlides/");
  },
);

testCalls(
  [
    "export flags/steps.slide -o steps.pdf -steps -browser $BROWSER",
    "export flags/steps.slide -o handout.pdf -handout -browser $BROWSER",
  ],
  async (calls, { read }) => {
    for (const call of calls) await call.run();
    const pageSizes = (name) =>
      read(name)
        .match(/\/MediaBox \[.*?\]/g)
        .map((box) =>
          box
            .match(/[\d.]+/g)
            .map(Math.round)
            .join(" "),
        );
    expectReleased("pdf-pages", { steps: pageSizes("steps.pdf"), handout: pageSizes("handout.pdf") });
  },
  ["chromium"],
);

testCalls(
  [
    "export flags/steps.slide -o sheets.pdf -handout -per-page 4 -browser $BROWSER -no-browser-sandbox",
    "export site/more/knots.article -o text.pdf -browser $BROWSER",
    "export site/more/knots.article -o book.pdf -book -browser $BROWSER",
  ],
  async (calls, { read }) => {
    for (const call of calls) await call.run();
    const countPages = (name) => read(name).match(/\/MediaBox/g).length;
    expect(countPages("sheets.pdf")).toBe(1);
    expect(countPages("book.pdf")).toBeGreaterThan(countPages("text.pdf"));
  },
  ["chromium"],
);

testCalls(
  [
    "query -as json -notes=false -content . flags/steps.slide One",
    "query --as html -plugin plugin.mjs flags/plugin.slide 1",
    "query site",
    "query site none",
  ],
  async ([json, html, folder, miss]) => {
    expectReleased("query-command", { section: JSON.parse(await json.run()), folder: await folder.run() });
    expect(await html.run()).toContain("<p>Replaced somewhere</p>");
    await miss.run(1);
  },
);

testCalls(["lsp -stdio -clientProcessId $PID -content flags -plugin plugin.mjs"], async ([call], { cwd, read }) => {
  const { child } = call.start({ PID: process.pid });
  const connection = createProtocolConnection(child.stdout, child.stdin);
  onTestFinished(() => connection.dispose());
  const published = new Promise((resolve) => connection.onNotification("textDocument/publishDiagnostics", resolve));
  connection.listen();
  await connection.sendRequest("initialize", { processId: null, rootUri: null, capabilities: {} });
  await connection.sendNotification("initialized", {});
  const uri = pathToFileURL(join(cwd, "flags/failure.slide")).href;
  const textDocument = { uri, languageId: "present", version: 1, text: read("flags/failure.slide") };
  await connection.sendNotification("textDocument/didOpen", { textDocument });
  expect((await published).diagnostics).toMatchObject([{ code: "plugin-failed" }]);
});

test("-help lists every released flag, and a test above uses each", async () => {
  const flags = {};
  for (const command of ["serve", ...subcommands]) {
    const { stdout } = await runPresent(command === "serve" ? ["-help"] : [command, "-help"]);
    for (const [, flag] of stdout.matchAll(/^ {2}(-[\w-]+)/gm)) flags[`${command} ${flag}`] = true;
  }
  expectReleased("flags", flags);
  for (const version of releases) {
    const released = JSON.parse(readFileSync(fixture("releases", version, "answers/flags.json"), "utf8"));
    expect(Object.keys(released).filter((flag) => !testedFlags.has(flag))).toEqual([]);
  }
});
