import { writeFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { copyFixtures, createApp, expectReleased, fixture, linkPackage, project, runNode } from "./support.ts";

test("a program that runs every export gets the released results", async () => {
  const cwd = copyFixtures();
  linkPackage(cwd);
  const { status, stdout, stderr } = await runNode(["programs/exports.mjs"], { cwd });
  expect([status, stderr]).toEqual([0, ""]);
  const { render, ...results } = JSON.parse(stdout);
  expectReleased("exports", results);
  expect(render[0]).toMatch(/<h1.*Tea.*<h2 id="water".*<a href="a.png"/s);
  expect(render[1]).toBe("<p>Mind the current.</p>");
});

test("a program that uses every exported type compiles", async () => {
  const cwd = copyFixtures();
  linkPackage(cwd);
  const compilerOptions = { strict: true, noEmit: true, module: "nodenext", types: ["node"] };
  writeFileSync(join(cwd, "tsconfig.json"), JSON.stringify({ compilerOptions, files: ["programs/types.mts"] }));
  const { status, stdout } = await runNode([join(project, "node_modules/typescript/bin/tsc")], { cwd });
  expect([status, stdout]).toEqual([0, ""]);
});

test("each kind of plugin hook works in the server", async () => {
  const lines = [];
  const log = (line) => lines.push(line);
  const app = await createApp({ content: fixture("flags"), plugins: [fixture("plugin.mjs")], log });
  const { body } = await app.inject("/plugin.slide");
  expect(body).toContain("<strong>14</strong> whole lines in plugin.slide");
  expect(body).toContain("Replaced somewhere");
  expect(body).toContain('<kbd title="++Enter++">Enter</kbd>');
  expect(body).toMatch(/<blockquote>\s*<p>Take care/);
  expect(body).toContain("READY &lt;shout loud&gt;");
  expect((await app.inject("/failure.slide")).body).toContain("On purpose");
  expect(lines.join()).toContain("On purpose");
});

test("the options that differ from their flags keep their names", async () => {
  const content = fixture("site");
  const laptop = await createApp({ content, presenter: "link", presenterToken: "secret", origHost: "talks.test" });
  const host = { host: "talks.test" };
  expect((await laptop.inject({ url: "/draft.slide", headers: host })).statusCode).toBe(404);
  const [{ name, value }] = (await laptop.inject({ url: "/?presenter=secret", headers: host })).cookies;
  expect((await laptop.inject({ url: "/draft.slide", headers: host, cookies: { [name]: value } })).statusCode).toBe(
    200,
  );

  const hosted = { auth: "public", tokens: ["bot:0123456789abcdef"], run: "any", runsPerMinute: 1 };
  const app = await createApp({ content, hosted, play: true, sandbox: "wasm", playTimeoutSeconds: 0.5 });
  const headers = { authorization: "Bearer 0123456789abcdef" };
  expect((await app.inject({ url: "/-/metrics", headers })).statusCode).toBe(200);
  const run = () => app.inject({ method: "POST", url: "/compile", body: { body: "for (;;);", lang: "js" } });
  expect((await run()).json().Errors).toBe("process took too long");
  expect((await run()).statusCode).toBe(429);
});
