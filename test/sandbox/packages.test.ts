import { execFileSync } from "node:child_process";
import { cpSync, mkdirSync, readdirSync, rmSync, symlinkSync } from "node:fs";
import { join } from "node:path";
import { describe, expect, test } from "vitest";
import { packageFile } from "../../server/util/package-files.ts";
import { writeFiles } from "../support/folder.ts";
import { isMissing } from "../support/programs.ts";
import { js, publicFolderWith, runIn, sandboxWith } from "./support.ts";

/** Makes a talk with packages beside its document and beside its snippets, which are in `code`. */
function createTalk(files = {}) {
  const exports = { ".": { import: "./m.mjs", default: "./c.js" }, "./parts/*": "./lib/*.js" };
  const document = publicFolderWith({
    "secret.js": 'console.log("SECRET")',
    "node_modules/near/index.js": 'exports.from = "document"',
    "code/node_modules/near/index.js": 'exports.from = "snippet"',
    "node_modules/.pnpm/node_modules/dep/index.js": "module.exports = 7",
    "node_modules/.pnpm/node_modules/dual/package.json": JSON.stringify({ exports, imports: { "#n": "./lib/n.js" } }),
    "node_modules/.pnpm/node_modules/dual/m.mjs": 'export { default } from "#n"',
    "node_modules/.pnpm/node_modules/dual/c.js": 'module.exports = "required"',
    "node_modules/.pnpm/node_modules/dual/lib/n.js": 'module.exports = require("dep")',
    ...files,
  });
  symlinkSync(".pnpm/node_modules/dual", join(document, "node_modules/dual"));
  symlinkSync("../secret.js", join(document, "node_modules/leak.js"));
  return { document, snippet: join(document, "code") };
}

for (const backend of ["bubblewrap", "wasm", "none"]) {
  describe.skipIf(backend === "bubblewrap" && isMissing("bwrap"))(`under ${backend}`, () => {
    test("scripts find node_modules beside the snippet, and then beside the document", async () => {
      const [sandbox, folders] = [sandboxWith(backend), createTalk()];
      cpSync(packageFile("node_modules", "lru-cache"), join(folders.document, "node_modules/lru-cache"), {
        recursive: true,
      });
      const body = `import { LRUCache } from "lru-cache"; import { from } from "near"; import n from "dual";
        console.log([...new LRUCache({ max: 1 }).set("a", 1).set("b", 2).keys()].join(), from, n)`;
      for (const lang of ["js", "ts"]) {
        expect(await runIn(sandbox, { lang, body, folders })).toMatchObject({ stdout: "b snippet 7\n", stderr: "" });
      }
      const required = await runIn(sandbox, {
        ...js('console.log(require("dual"), require("dual/parts/n"))'),
        folders,
      });
      expect(required.stdout).toBe("required 7\n");
      const { end } = await runIn(sandbox, { ...js('import "left-pad"'), folders });
      expect(end).toMatchObject({ lacks: true, hint: expect.stringContaining("npm install left-pad") });
    });

    // Without a sandbox, a script may read any file.
    if (backend === "none") return;

    test("scripts get no other file through node_modules", async () => {
      const [sandbox, folders] = [sandboxWith(backend), createTalk({ "other/x.js": 'console.log("SECRET")' })];
      rmSync(join(folders.snippet, "node_modules"), { recursive: true });
      symlinkSync("../other", join(folders.snippet, "node_modules"));
      for (const name of ["leak.js", "near/../../secret.js", "x.js", join(folders.document, "secret.js")]) {
        const result = await runIn(sandbox, { ...js(`require(${JSON.stringify(name)})`), folders });
        expect(result, name).toMatchObject({ stdout: "", end: { status: 1 } });
      }
      const hosted = await runIn(sandboxWith(backend, { hosted: true }), { ...js('require("near")'), folders });
      expect(hosted.end).toMatchObject({ status: 1, lacks: true });
    });
  });
}

describe.skipIf(isMissing("bwrap", "python3"))("a .venv", () => {
  function createVenv() {
    const document = publicFolderWith({ "secret/key": "SECRET", "helper.py": "" });
    const venv = join(document, ".venv");
    execFileSync("python3", ["-m", "venv", "--without-pip", venv]);
    writeFiles(join(venv, "lib", readdirSync(join(venv, "lib"))[0], "site-packages"), { "greeting.py": 'text = "hi"' });
    return { venv, folders: { document } };
  }

  test.each(["bubblewrap", "none"])("is used under %s, and a missing module gets the right advice", async (backend) => {
    const [sandbox, { folders }] = [sandboxWith(backend), createVenv()];
    const run = (body, where = folders) => runIn(sandbox, { lang: "py", body, folders: where });
    expect((await run("import greeting; print(greeting.text)")).stdout).toBe("hi\n");
    expect((await run("import sklearn")).end.hint).toMatch(/: \.venv\/bin\/python -m pip install scikit-learn$/);
    expect((await run("import greeting", {})).end.hint).toContain("python3 -m venv .venv && ");
    expect((await run("import helper")).end.hint).toContain("-with");
  });

  test("shows none of the files around it, even through a link, and says when its Python is gone", async () => {
    const [sandbox, { venv, folders }] = [sandboxWith("bubblewrap"), createVenv()];
    writeFiles(venv, { "pip.conf": "SECRET" });
    symlinkSync("../secret", join(venv, "share"));
    const paths = ["share/key", "pip.conf", "../secret/key", "pyvenv.cfg"].map((path) => join(venv, path));
    const program = { lang: "py", body: `import os; print(*map(os.path.exists, ${JSON.stringify(paths)}))`, folders };
    expect((await runIn(sandbox, program)).stdout).toBe("False False False True\n");
    rmSync(join(venv, "bin"), { recursive: true });
    mkdirSync(join(venv, "bin"));
    symlinkSync("/nowhere/python3", join(venv, "bin/python"));
    expect((await runIn(sandbox, program)).end).toMatchObject({
      outcome: "unavailable",
      message: expect.stringContaining("--clear"),
    });
  });
});
