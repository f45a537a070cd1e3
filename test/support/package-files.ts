import { zipSync } from "fflate";
import { articleOf } from "../browser/run-support.ts";

const manifest = (fields) => JSON.stringify(fields);

/** Returns the files that `pip install` would write for a distribution. */
function distribution(name, files, metadata = "") {
  const info = `${name}-1.0.dist-info`;
  const all = { ...files, [`${info}/METADATA`]: `Name: ${name}\n${metadata}`, [`${info}/direct_url.json`]: "UNSENT" };
  const record = [...Object.keys(all), "../../../bin/tool"].map((path) => `${path},,\r\n`).join("");
  const entries = Object.entries({ ...all, [`${info}/RECORD`]: record });
  return Object.fromEntries(entries.map(([path, text]) => [`.venv/lib/python3.11/site-packages/${path}`, text]));
}

const packageSnippets = {
  imports: [
    "ts",
    'import dual, { depth } from "dual";\nimport old from "@scope/old";\nimport { own } from "./lib/own.ts";\nconsole.log(dual, depth, old.default, own);',
    "with=n.txt",
  ],
  requires: ["js", 'console.log(require("dual/parts/n"), require("swaps"));'],
  plain: ["js", "console.log(1);"],
  missing: ["js", 'import "left-pad";'],
  page: ["html", '<script src="page.js"></script>', "with=page.js"],
  python: [
    "py",
    "import greeting, wheeled\nfrom shapes import circle\nprint(greeting.text, wheeled.n, circle.n)",
    "with=a.whl",
  ],
  compiled: ["py", "import fast"],
};

/** A document with packages of each kind. The word UNSENT is in each file that no browser may get with them. */
export const packageFiles = {
  "a.article": articleOf(packageSnippets),
  "lib/own.ts": 'import fs from "node:fs";\nexport const own: string = fs.readFileSync("n.txt", "utf8");',
  "n.txt": "own",
  "page.js": 'top.postMessage("from the page", "*"); // </script>',
  "node_modules/dual/package.json": manifest({
    exports: { ".": { node: "./node.js", import: "./m.mjs", default: "./c.js" }, "./parts/*": "./lib/*.js" },
    imports: { "#n": "./lib/n.js" },
  }),
  "node_modules/dual/m.mjs": 'export { default as depth } from "#n"; export default "module";',
  "node_modules/dual/node.js": "UNSENT",
  "node_modules/dual/c.js": "UNSENT",
  "node_modules/dual/lib/n.js":
    'module.exports = require("dep").n;\nfunction never() { require("../.env.js"); require("../secrets.json"); require("../../../outside.js"); require("closed"); }',
  "node_modules/dual/.env.js": "UNSENT",
  "node_modules/dual/secrets.json": '"UNSENT"',
  "node_modules/dual/node_modules/dep/index.json": "UNSENT",
  "node_modules/dual/node_modules/dep/package.json": manifest({ main: "n" }),
  "node_modules/dual/node_modules/dep/n.json": '{ "n": 7 }',
  "node_modules/dep/index.js": "UNSENT",
  "node_modules/closed/index.js": "UNSENT",
  "node_modules/@scope/old/index.js": 'exports.__esModule = true; exports.default = "old";',
  "node_modules/swaps/package.json": manifest({ browser: { "./index.js": "./web.js", os: false } }),
  "node_modules/swaps/index.js": "UNSENT",
  "node_modules/swaps/web.js": 'module.exports = require("os");',
  "outside.js": "UNSENT",
  "present.toml": 'exclude = ["closed/"]\n',
  "a.whl": Buffer.from(zipSync({ "wheeled/__init__.py": Buffer.from("n = 2") })),
  "shapes/circle.py": "n = 3",
  ".venv/pyvenv.cfg": "",
  ...distribution(
    "greeting",
    { "greeting/__init__.py": "from words import text" },
    'Requires-Dist: Some.Words>=1\nRequires-Dist: MarkupSafe\nRequires-Dist: unused; extra == "all"\n',
  ),
  ...distribution("some_words", { "words.py": 'text = "hi"' }),
  ...distribution("markupsafe", { "markupsafe/__init__.py": "", "markupsafe/_speedups.so": "UNSENT" }),
  ...distribution("unused", { "unused.py": "UNSENT" }),
  ...distribution("fast", { "fast/__init__.py": "from ._c import UNSENT", "fast/_c.abi3.so": "UNSENT" }),
};
