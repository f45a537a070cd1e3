import { cpSync, existsSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { describe, expect, test } from "vitest";
import { createTempFolder } from "../support/folder.ts";
import { isMissing } from "../support/programs.ts";
import { copyFixtures, fixture, releases, runPresent, startServer } from "./support.ts";

describe.each(releases)("files that %s wrote", (version) => {
  const stored = fixture("releases", version, "stored");

  test("a recording is current, and goes into the page", async () => {
    const cwd = join(copyFixtures(), "flags");
    cpSync(join(stored, "snippets.slide.recording"), join(cwd, "snippets.slide.recording"));
    expect(await runPresent(["record", "-check", "snippets.slide"], { cwd })).toMatchObject({ status: 0 });
    const server = await startServer(["-sandbox", "wasm"], { cwd });
    const page = await server.text("/snippets.slide");
    for (const output of ["out 42", "going 42"]) expect(page).toContain(output);
  });

  test("a build replaces and removes the files that .present-build lists", async () => {
    const cwd = createTempFolder({ "site/new.md": "# Newly written", "public/mine.txt": "mine" });
    cpSync(join(stored, "public"), join(cwd, "public"), { recursive: true });
    expect(await runPresent(["build", "site", "-o", "public"], { cwd })).toMatchObject({ status: 0 });
    expect(readFileSync(join(cwd, "public/index.html"), "utf8")).toContain("Newly written");
    expect(["old.txt", "mine.txt"].filter((name) => existsSync(join(cwd, "public", name)))).toEqual(["mine.txt"]);
  });
});

test.skipIf(isMissing("bwrap"))("a languages file with every field adds its languages", async () => {
  const server = await startServer([fixture("site"), "-languages", fixture("languages.json")]);
  const { Errors, Events } = await (await server.compile("echo there", "greeting")).json();
  expect([Errors, Events.map(({ Message }) => Message).join("")]).toEqual(["", "Hello\nthere\n"]);
  expect(await (await server.compile("text", "absent")).text()).toContain("the Absent kit");
});
