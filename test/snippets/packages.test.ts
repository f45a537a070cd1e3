import { symlinkSync } from "node:fs";
import { builtinModules } from "node:module";
import { join } from "node:path";
import { unzipSync } from "fflate";
import { expect, test, vi } from "vitest";
import { isNodeModule } from "../../server/protocol/packages.ts";
import { articleOf } from "../browser/run-support.ts";
import { createTempFolder, writeFiles } from "../support/folder.ts";
import { packageFiles } from "../support/package-files.ts";
import { runPresent, serveFiles } from "../support/server.ts";
import { viewerHeaders } from "../support/viewer.ts";

test("each of Node's own modules is told from a package", () => {
  const names = builtinModules.filter((name) => !name.startsWith("_"));
  expect([...names, "lodash", "punycode.js"].filter((name) => !isNodeModule(name))).toEqual(["lodash", "punycode.js"]);
});

test("viewers get the packages that published snippets reach, and nothing else", async () => {
  const importing = (name) => articleOf({ a: ["js", `import "${name}";`] });
  const files = {
    ...packageFiles,
    "draft.article": `---\ndraft: true\n---\n${importing("dep")}`,
    "none.article": articleOf({ a: ["js", 'import "node:fs";'], b: ["py", "import json"] }),
    "linked/a.article": importing("dep"),
    "pnpm/a.article": importing("dep"),
    "pnpm/node_modules/.pnpm/dep@1/node_modules/dep/index.js": "stored",
  };
  const { origin, folder } = await serveFiles(files, ["-sandbox", "wasm"]);
  const elsewhere = createTempFolder({ "node_modules/dep/index.js": "UNSENT" });
  symlinkSync(join(elsewhere, "node_modules"), join(folder, "linked/node_modules"));
  symlinkSync(".pnpm/dep@1/node_modules/dep", join(folder, "pnpm/node_modules/dep"));
  const get = (path, headers = viewerHeaders) => fetch(`${origin}/${path}`, { headers });
  const listArchives = async (document) => [
    ...new Set((await (await get(document, {})).text()).match(/(?<=data-packages=")[^"]+/g)),
  ];
  const readArchive = async (document) => (await get((await listArchives(document))[0])).text();

  const scripts = await readArchive("a.article");
  expect([scripts.includes("UNSENT"), JSON.parse(scripts).modules.length]).toEqual([false, 6]);
  const zipped = await (await get((await listArchives("a.article"))[1])).arrayBuffer();
  expect(Object.keys(unzipSync(new Uint8Array(zipped))).sort()).toEqual([
    "fast.py",
    "greeting-1.0.dist-info/METADATA",
    "greeting/__init__.py",
    "markupsafe-1.0.dist-info/METADATA",
    "markupsafe/__init__.py",
    "some_words-1.0.dist-info/METADATA",
    "words.py",
  ]);
  expect(await readArchive("pnpm/a.article")).toContain("stored");
  expect(JSON.parse(await readArchive("linked/a.article"))).toEqual({ imports: { dep: null }, modules: [] });
  expect(await listArchives("none.article")).toEqual([]);

  const [drafts] = await listArchives("draft.article");
  expect((await get(drafts, {})).status).toBe(200);
  for (const path of [drafts, "node_modules/dual/m.mjs", "-/packages/a.article/other.json", "-/packages/n.txt/a.json"])
    expect((await get(path)).status, path).toBe(404);

  writeFiles(folder, { "node_modules/left-pad/index.js": "installed" });
  await vi.waitFor(async () => expect(await readArchive("a.article")).toContain("installed"));
});

test("build names each snippet with an import that a browser cannot answer", async () => {
  const snippets = {
    fine: [
      "js",
      'import "dual"; import "node:fs"; import "lazy"; import "./lib/own.js";\ntry { require("optional") } catch {}',
    ],
    above: ["js", 'import "../up.js";'],
    missing: ["js", 'import "left-pad/sub";'],
    node: ["js", 'require("http");'],
    deep: ["js", 'import "server";'],
    excluded: ["js", 'import "closed";'],
    pure: ["py", "import greeting, json, js\ntry:\n  import optional\nexcept ImportError: pass"],
    compiled: ["py", "import fast"],
    absent: ["py", "from yaml import safe_load"],
  };
  const folder = createTempFolder({
    ...packageFiles,
    "a.article": articleOf(snippets),
    "node_modules/lazy/index.js": 'exports.later = () => [require("net"), import("node:os")];',
    "node_modules/server/index.js": 'export * from "./net.js";',
    "node_modules/server/net.js": 'import "node:net";',
  });
  const { stderr } = await runPresent(["build", folder, "-o", createTempFolder()]);
  expect(stderr.match(/(?<=present record\. ).*/g)).toEqual([
    "It does not get ../up.js, which is missing, private or outside its folder.",
    expect.stringMatching(/: npm install left-pad --prefix \.$/),
    "A browser has no http.",
    "A browser has no node:net, which server needs.",
    "closed is private, or has no file for a browser.",
    "The package fast has compiled code, which a browser cannot load.",
    expect.stringMatching(/beside the \.venv: .* -m pip install pyyaml$/),
  ]);
});
