/** Builds the server's half of `dist/`. It is bundled, because loading its modules one by one would dominate start-up. */
import { mkdirSync, readFileSync, writeFileSync } from "node:fs";
import { basename, join } from "node:path";
import { Script } from "node:vm";
import { type BuildOptions, build, type Metafile } from "esbuild";
import handlebars from "handlebars";
import { partialNames, templateOptions, viewNames } from "../server/render/site/views.ts";
import { listStaticPackages, toChunkFunction } from "./chunk-format.ts";
import { marpThemes } from "./marp-themes.ts";

const common = {
  bundle: true,
  metafile: true,
  logLevel: "warning",
  platform: "node",
  target: "node20",
  // Removing only white space saves memory, and keeps the names that a stack trace needs.
  minifyWhitespace: true,
  lineLimit: 200,
} as const satisfies BuildOptions;

const REQUIRE_LOADER = `import { createRequire } from "node:module";
const loader = createRequire(import.meta.url)("./loader.cjs");`;

/** A file of `dist/` that Node itself loads, with the source of its first chunk. */
interface Launcher {
  entry: string;
  /** `chunk` is that chunk's name, in quotes. */
  write(chunk: string, exports: string[]): string;
}

const writeThread = (chunk: string) => `require("./loader.cjs").startChunk(${chunk});\n`;

const launchers: Record<string, Launcher> = {
  "present.js": {
    entry: "server/cli/main.ts",
    write: (chunk) =>
      `#!/usr/bin/env node\n${REQUIRE_LOADER}\nawait loader.startChunk(${chunk}).main(process.argv.slice(2));\n`,
  },
  "index.js": {
    entry: "server/index.ts",
    write: (chunk, exports) =>
      `${REQUIRE_LOADER}\nexport const { ${exports.join(", ")} } = loader.loadChunk(${chunk});\n`,
  },
  "page-worker.cjs": { entry: "server/pages/worker.ts", write: writeThread },
  "index-worker.cjs": { entry: "server/indexing/worker.ts", write: writeThread },
  "lsp-worker.cjs": { entry: "server/lsp/worker.ts", write: writeThread },
};

/** Returns the source of a module that exports the Handlebars templates, precompiled. */
function compileViews(): string {
  const compile = (name: string) =>
    handlebars.precompile(readFileSync(join("views", `${name}.hbs`), "utf8"), templateOptions);
  return `export default {\n${[...viewNames, ...partialNames].map((name) => `${name}: ${compile(name)},\n`).join("")}};\n`;
}

async function buildChunks(external: string[]): Promise<Metafile> {
  const { metafile, outputFiles } = await build({
    ...common,
    entryPoints: Object.entries(launchers).map(([file, { entry }]) => ({ in: entry, out: file.replace(/\..*/, "") })),
    outdir: "dist/chunks",
    // The code cache relies on each name to change with the content.
    entryNames: "[name]-[hash]",
    format: "esm",
    splitting: true,
    write: false,
    // The notices are in THIRD-PARTY-LICENSES.txt, and a letter outside Latin-1 doubles a chunk's size in memory.
    legalComments: "none",
    external,
    plugins: [marpThemes],
  });
  const packagesOf = (chunk: string) => listStaticPackages(`dist/chunks/${chunk}`, metafile.outputs);
  for (const { path, text } of outputFiles) {
    const source = toChunkFunction(text, packagesOf);
    // A fault in a chunk that is seldom loaded must stop the build, and not a talk.
    new Script(source, { filename: path });
    writeFileSync(path, source);
  }
  for (const [name, { entry, write }] of Object.entries(launchers)) {
    const [file = "", output] = Object.entries(metafile.outputs).find(([, each]) => each.entryPoint === entry) ?? [];
    const [needed] = packagesOf(basename(file));
    if (needed) throw new Error(`${entry} must load ${needed} on first use, with import().`);
    const text = write(JSON.stringify(basename(file)), output?.exports ?? []);
    writeFileSync(join("dist", name), text, { mode: text.startsWith("#!") ? 0o755 : 0o644 });
  }
  return metafile;
}

/** `external` are the packages that cannot be bundled, because they load files of their own at run time. */
export async function buildServer(external: string[]): Promise<Metafile[]> {
  mkdirSync("dist/chunks", { recursive: true });
  writeFileSync("dist/views.js", compileViews());
  const others = [
    build({ ...common, entryPoints: ["server/loader/chunk-loader.ts"], outfile: "dist/loader.cjs", format: "cjs" }),
    // These run in the sandbox, where there is no cache folder.
    build({
      ...common,
      entryPoints: {
        "wasm-child": "server/sandbox/wasm/child.ts",
        "strip-types": "server/sandbox/languages/strip-types-main.ts",
        sqlite: "server/sandbox/languages/sqlite-main.ts",
      },
      outdir: "dist",
      chunkNames: "chunks/sandbox-[name]-[hash]",
      format: "esm",
      splitting: true,
      external,
      banner: { js: 'import { createRequire as $cr } from "node:module"; const require = $cr(import.meta.url);' },
    }),
    // QuickJS has none of Node's modules, and the tests of an exercise need this one.
    build({
      ...common,
      stdin: { contents: 'module.exports = require("assert");', resolveDir: "." },
      outfile: "dist/quickjs-assert.js",
      platform: "browser",
      target: "esnext",
      format: "cjs",
    }),
  ];
  return Promise.all([buildChunks(external), ...others.map(async (result) => (await result).metafile)]);
}
