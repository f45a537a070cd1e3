import { execFileSync } from "node:child_process";
import { readdirSync, readFileSync, symlinkSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { titleText } from "../../server/deck/plain-text.ts";
import { formatSource } from "../../server/format/format.ts";
import { parse } from "../../server/index.ts";
import { createTempFolder } from "../support/folder.ts";
import { runPresent } from "../support/server.ts";

test.each([
  ["talks/wait-less", "talks/wait-less", "Wait less"],
  ["queues.slide", "queues", "Queues"],
  ["-go1.22", "-go1.22", "Go1.22"],
  ['é "b" *c* $d$ {#e}', 'é "b" *c* $d$ {#e}', 'É "b" *c* $d$ {#e}'],
])("the new talk %s passes check and is formatted", async (name, stem, title) => {
  const cwd = createTempFolder();
  expect(await runPresent(["new", "--", name], { cwd })).toMatchObject({ status: 0, stderr: "" });
  expect(await runPresent(["check", "-strict", "-alt", "."], { cwd })).toMatchObject({ status: 0, stdout: "" });
  const text = readFileSync(join(cwd, `${stem}.slide`), "utf8");
  const deck = await parse(text);
  expect([titleText(deck), deck.header.date.time]).toEqual([title, expect.any(String)]);
  expect(await formatSource(text, "a.slide")).toBe(text);
});

test("the new talk's snippet needs only Node, with or without the system's sandbox", async () => {
  const cwd = createTempFolder();
  await runPresent(["new", "a"], { cwd });
  expect(execFileSync(process.execPath, ["a.js"], { cwd, encoding: "utf8" })).toBe("THE\nQUICK\nBROWN\nFOX\n");
  const options = { cwd, env: { PATH: "", HOME: cwd } };
  expect(await runPresent(["check", "-run", "-strict", "a.slide"], options)).toMatchObject({ status: 0, stdout: "" });
});

test.each(["a.slide", "a.js"])("nothing is written if %s exists", async (name) => {
  const cwd = createTempFolder({ [name]: "mine" });
  const stderr = `present: ${name} exists, so nothing was written\n`;
  expect(await runPresent(["new", "a"], { cwd })).toEqual({ status: 2, stdout: "", stderr });
  expect([readdirSync(cwd), readFileSync(join(cwd, name), "utf8")]).toEqual([[name], "mine"]);
});

test("nothing is written through a dangling symbolic link", async () => {
  const cwd = createTempFolder();
  symlinkSync("elsewhere", join(cwd, "a.slide"));
  expect((await runPresent(["new", "a"], { cwd })).status).toBe(2);
  expect(readdirSync(cwd)).toEqual(["a.slide"]);
});

test.each([[[]], [["a", "b"]], [[""]], [["."]], [["a/"]], [[".hidden"]], [["a.md"]], [["a\x1b[2J"]]])(
  "%j is a usage error",
  async (args) => {
    const cwd = createTempFolder();
    expect((await runPresent(["new", ...args], { cwd })).status).toBe(2);
    expect(readdirSync(cwd)).toEqual([]);
  },
);
