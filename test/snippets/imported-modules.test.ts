import { describe, expect, test, vi } from "vitest";
import { findPythonImports } from "../../server/protocol/python-imports.ts";
import { findScriptImports } from "../../server/protocol/script-imports.ts";
import { talkWithBody } from "../support/documents.ts";
import { createTempFolder, writeFiles } from "../support/folder.ts";
import { isMissing } from "../support/programs.ts";
import { connectRunSocket } from "../support/run-client.ts";
import { runPresent, serveFiles } from "../support/server.ts";
import { viewerHeaders } from "../support/viewer.ts";

const script = 'import { a } from "./lib/a.ts";\nconsole.log(a);\n';
const python = "import json\nfrom shapes import circle\nprint(json.dumps(circle.area))\n";
const files = {
  "t/a.slide": talkWithBody(
    `.play code/main.ts\n\n\`\`\`py play\n${python}\`\`\`\n\n\`\`\`js play\nimport "./secrets.json"; import "./own.js"; import "./.hidden.js";\n\`\`\``,
  ),
  "t/code/main.ts": script,
  "t/code/lib/a.ts": 'import b from "../b.cjs";\nexport const a: number = b + 1;',
  "t/code/b.cjs": 'module.exports = require("./n.json").n;',
  "t/code/n.json": '{ "n": 1 }',
  "t/shapes/__init__.py": "",
  "t/shapes/circle.py": "\uFEFFfrom .numbers import pi\narea = pi",
  "t/shapes/numbers.py": "from . import circle\npi = 3",
  "t/shapes/unused.py": "",
  "t/json.py": "raise SystemExit('another snippet')",
  "t/draft.slide": "---\ndraft: true\n---\n# Draft\n\n## One\n\n```py play\nimport plan\n```\n",
  "t/plan.py": "print('PLAN')",
  "t/secrets.json": "{}",
  "t/own.js": "",
  "t/.hidden.js": "",
  "present.toml": 'exclude = ["own.js"]\n',
};

test("a script's imports are found in any layout, but not in comments or for types alone", () => {
  const source = `import a, {\n b } from "one"; export * from './two.js'\n// import "no"\n/*\nrequire("no")\n*/
import type { T } from "no";\nconst c = require ( "three" ), d = await import(\`four\`), e = Array.from("no");
log('from "no"', 'select * from "no"', 'select a as b from "no"'); import*as f from"six";import g from"seven"
import"five";import(\`./\${no}.js\`)`;
  expect(Object.fromEntries(findScriptImports(source))).toEqual({
    one: "import",
    "./two.js": "import",
    three: "require",
    four: "import",
    five: "import",
    six: "import",
    seven: "import",
  });
});

test("Python's imports are found in any layout, but not in comments, strings or the standard library", () => {
  const source = `import os, a.b as c, \\\r\n d # import no\r\n"""\nimport no\n"""\nfrom ..e import (f as g,\n h)\ntry: import i\nimportant = 1`;
  const found = findPythonImports(source).map(({ level, parts, members, isCertain }) =>
    [level, parts.join("."), ...members, isCertain].join(" "),
  );
  expect(found).toEqual(["0 a.b true", "0 d true", "2 e f h true", "0 i false"]);
});

describe.each(["bubblewrap", "wasm"])("under %s", (backend) => {
  test.skipIf(backend === "bubblewrap" && isMissing("bwrap", "python3"))("a snippet gets what it imports", async () => {
    const client = await connectRunSocket((await serveFiles(files, ["-sandbox", backend])).origin);
    await client.run("1", script, { Lang: "ts", Document: "t/a.slide", Snippet: "t/code/main.ts" });
    expect(client.text("1", "stderr") + client.text("1", "stdout")).toBe("2\n");
    if (backend === "wasm") return;
    await client.run("2", `${python}import plan`, { Lang: "py", Document: "t/a.slide" });
    expect([client.text("2", "stdout"), client.text("2", "stderr")]).toEqual([
      "3\n",
      expect.stringContaining("No module named 'plan'"),
    ]);
  });
});

test("imported modules follow a save, and are as private as their documents", async () => {
  const { origin, folder } = await serveFiles(files, ["-sandbox", "wasm"]);
  const get = (path) => fetch(`${origin}/t/${path}`, { headers: viewerHeaders });
  const listNames = async () =>
    Array.from((await (await get("a.slide")).text()).matchAll(/data-with="(.*?)"/g), ([, json]) =>
      Object.keys(JSON.parse(json.replaceAll("&quot;", '"'))).join(" "),
    );
  const shapes = "shapes/__init__.py shapes/circle.py shapes/numbers.py";
  expect(await listNames()).toEqual(["lib/a.ts b.cjs n.json", shapes]);
  expect([(await get("shapes/circle.py")).status, (await get("plan.py")).status]).toEqual([200, 404]);
  writeFiles(folder, { "t/shapes/numbers.py": "import shapes.unused" });
  await vi.waitFor(async () => expect((await listNames())[1]).toBe(`${shapes} shapes/unused.py`));
});

test("a change to an imported module outdates the recording, but one to its line ends does not", async () => {
  const folder = createTempFolder({ ...files, "t/a.slide": talkWithBody(".play code/main.ts") });
  const record = async (...flags) => (await runPresent(["record", "-sandbox", "wasm", ...flags, folder])).stdout;
  expect(await record()).toContain("main.ts is recorded: exit 0");
  writeFiles(folder, { "t/code/lib/a.ts": files["t/code/lib/a.ts"].replace("\n", "\r\n") });
  expect(await record("-check")).toContain("up to date");
  writeFiles(folder, { "t/code/n.json": '{ "n": 2 }' });
  expect(await record("-check")).toContain("main.ts has no recording");
});
