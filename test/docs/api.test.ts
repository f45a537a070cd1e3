import { execFile } from "node:child_process";
import { mkdirSync, readFileSync, symlinkSync } from "node:fs";
import { join } from "node:path";
import { fileURLToPath } from "node:url";
import { promisify } from "node:util";
import { expect, test } from "vitest";
import { createTempFolder } from "../support/folder.ts";
import { runPresent, serveFiles } from "../support/server.ts";
import { docsPage } from "./support.ts";

const { text, fences } = docsPage("reference/api.md");
const pages = ["api", "queries", "plugins"].map((name) => docsPage(`reference/${name}.md`));
const files = Object.assign({}, ...pages.map((page) => page.files));
const project = fileURLToPath(new URL("../..", import.meta.url));

/** The fence after a program is its output. */
const programs = fences.flatMap(({ language, file, text }, index) =>
  language === "js" && !file ? [[/\{ (.*) \} from "present"/.exec(text)[1], text, fences[index + 1].text]] : [],
);
const commands = pages.flatMap((page) => page.commands);

test.each(programs)("the example of %s prints what the page says", async (_, program, output) => {
  const cwd = createTempFolder({ ...files, "example.mjs": program });
  mkdirSync(join(cwd, "node_modules"));
  symlinkSync(project, join(cwd, "node_modules/present"));
  symlinkSync(join(project, "node_modules/fastify"), join(cwd, "node_modules/fastify"));
  const env = { ...process.env, FORCE_COLOR: "0" };
  expect((await promisify(execFile)(process.execPath, ["example.mjs"], { cwd, env })).stdout).toBe(output);
});

test.each(commands)("%s", async (command, output) => {
  const [program, ...args] = command.replaceAll('"', "").split(" ");
  if (program === "curl") {
    const { pathname, search } = new URL(args[0]);
    const { origin } = await serveFiles(files, ["-play=false"]);
    expect(await (await fetch(origin + pathname + search)).text()).toBe(output);
  } else {
    const { stdout, stderr } = await runPresent(args, { cwd: createTempFolder(files) });
    expect(stdout + stderr).toBe(output);
  }
});

test("every export and server option is described", () => {
  const source = (path) => readFileSync(join(project, "server", path), "utf8");
  const exported = source("index.ts").match(/(?<=[{,] (type )?)\w+(?=,| \})/g);
  const options = source("options.ts").match(/(?<=^ {2})\w+(?=\?:)/gm);
  expect([...exported, ...options]).toEqual(expect.arrayContaining(["parse", "Deck", "content"]));
  expect([...exported, ...options].filter((name) => !new RegExp(`\`${name}\\b`).test(text))).toEqual([]);
});
