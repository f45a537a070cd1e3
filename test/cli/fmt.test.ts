import { chmodSync, readdirSync, readFileSync, statSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { createTempFolder } from "../support/folder.ts";
import { runPresent } from "../support/server.ts";

const [untidy, tidy] = ["# Té “a”\n\n\n## A \nb", "# Té “a”\n\n## A\n\nb\n"];

function project(files) {
  const cwd = createTempFolder(files);
  return {
    cwd,
    fmt: (...args) => runPresent(["fmt", ...args], { cwd }),
    bytes: (name) => readFileSync(join(cwd, name)),
  };
}

test("prints the result, or with -check the first line to change, and writes nothing", async () => {
  const { fmt, bytes } = project({ "a.slide": untidy, "b.slide": tidy });
  expect(await fmt("a.slide")).toEqual({ status: 0, stdout: tidy, stderr: "" });
  expect(await fmt("-check", ".")).toEqual({
    status: 1,
    stdout: "",
    stderr: "a.slide:3: Not formatted. Run present fmt -w.\n",
  });
  expect(await fmt("-check", "b.slide")).toEqual({ status: 0, stdout: "", stderr: "" });
  expect(bytes("a.slide").toString()).toBe(untidy);
});

test("-w replaces only what changes, in its own encoding, and goes on after a refusal", async () => {
  const utf16 = (text) => Buffer.from(`\uFEFF${text}`, "utf16le");
  const windows = (text) => Buffer.from(text.replace("“", "\x93").replace("”", "\x94"), "latin1");
  const binary = `${untidy}\n${"text ".repeat(20)}\0`;
  const { cwd, fmt, bytes } = project({
    "a.slide": binary,
    "b.slide": tidy,
    "c.md": utf16(untidy),
    "d.article": windows(untidy),
  });
  chmodSync(join(cwd, "c.md"), 0o640);
  const { ino, mtimeMs } = statSync(join(cwd, "b.slide"));

  expect(await fmt("-w", ".")).toEqual({
    status: 1,
    stdout: "Formatted c.md\nFormatted d.article\n",
    stderr: "a.slide:6: There is a zero byte here, so this is not a text file. The file is left as it is.\n",
  });
  expect(["a.slide", "c.md", "d.article"].map(bytes)).toEqual([Buffer.from(binary), utf16(tidy), windows(tidy)]);
  expect(statSync(join(cwd, "b.slide"))).toMatchObject({ ino, mtimeMs });
  expect(statSync(join(cwd, "c.md")).mode & 0o777).toBe(0o640);
  expect(readdirSync(cwd)).toHaveLength(4);
});

test.each([[], ["missing.slide"], ["-w", "-check", "."]].map((args) => [args]))("%j is a wrong call", async (args) => {
  expect(await project().fmt(...args)).toMatchObject({ status: 2, stdout: "" });
});
