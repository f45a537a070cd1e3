/** Builds `dist/`: the server, the browser's code, the templates, the type declarations and the lists of packages. */
import { cpSync, existsSync, mkdirSync, readdirSync, readFileSync, rmSync, statSync, writeFileSync } from "node:fs";
import { dirname, join } from "node:path";
import { type BuildOptions, build, type Metafile } from "esbuild";
import { createAuditProject } from "./audit-project.ts";
import { listBundledPackages } from "./bundled-packages.ts";
import { writeDeclarations } from "./declarations.ts";
import { splitFonts } from "./fonts.ts";
import { formatLicenseNotices } from "./licenses.ts";
import { checkManifest, type Manifest } from "./manifest.ts";
import { precompress } from "./precompress.ts";
import { buildRuntimes } from "./runtimes.ts";
import { createSbom } from "./sbom.ts";
import { buildServer } from "./server-bundle.ts";

const manifest: Manifest = JSON.parse(readFileSync("package.json", "utf8"));
const common = { bundle: true, splitting: true, format: "esm", metafile: true, logLevel: "warning" } as const;

/** A page loads `talk` or `page`, and the scripts of the features that it uses. */
const pageScripts = ["talk", "page", "snippets", "exercises", "presenter", "changes", "participation"];

const browser = {
  ...common,
  outdir: "dist/static",
  chunkNames: "scripts/chunks/[name]-[hash]",
  assetNames: "fonts/[name]-[hash]",
  loader: { ".woff2": "file" },
  plugins: [splitFonts],
  minify: true,
  target: ["chrome111", "firefox128", "safari16.4"],
} satisfies BuildOptions;

/** Pages with no server get classic scripts, because browsers load no modules from `file://`. */
const offline = {
  ...common,
  entryPoints: {
    ...Object.fromEntries(pageScripts.map((name) => [name, `static/src/${name}.ts`])),
    paper: "static/src/print/main.ts",
    editor: "static/src/code/editor-global.ts",
  },
  outdir: "dist/static/offline",
  format: "iife",
  splitting: false,
  // The editor is a script of its own, so that only a page with snippets pays for it.
  plugins: [
    {
      name: "editor",
      setup: ({ onResolve }) =>
        onResolve({ filter: /editor\.ts$/ }, ({ kind }) =>
          kind === "dynamic-import" ? { external: true } : undefined,
        ),
    },
  ],
  minify: true,
  target: browser.target,
} satisfies BuildOptions;

function listStylesheets(folder: string) {
  const names = readdirSync(join("static", folder)).filter((name) => name.endsWith(".css"));
  return names.map((name) => ({ in: join("static", folder, name), out: `${folder}/${name.slice(0, -".css".length)}` }));
}

/** Each script is built by itself. Together they would share many small chunks, which load later and compress worse. */
async function buildServedFiles(define: Record<string, string>): Promise<Metafile[]> {
  const scripts = pageScripts.map((name) => [{ in: `static/src/${name}.ts`, out: `scripts/${name}` }]);
  const groups = [...scripts, ["styles", "themes"].flatMap(listStylesheets)];
  const results = await Promise.all(groups.map((entryPoints) => build({ ...browser, entryPoints, define })));
  const metafiles = results.map(({ metafile }) => metafile);
  await precompress(metafiles);
  return metafiles;
}

/** A server that is running may still load a chunk of the last build, so a chunk is removed only after an hour. */
function removeOldChunks(folder: string): void {
  for (const name of existsSync(folder) ? readdirSync(folder) : []) {
    if (Date.now() - statSync(join(folder, name)).mtimeMs > 3_600_000) rmSync(join(folder, name));
  }
}

function writeJson(file: string, value: object): void {
  mkdirSync(dirname(file), { recursive: true });
  writeFileSync(file, `${JSON.stringify(value, null, 2)}\n`);
}

// A package must hold nothing of earlier builds. `prepare` runs this file itself, as `npm run` would hide the command.
if (/^(pack|publish)$/.test(process.env.npm_command ?? "")) rmSync("dist", { recursive: true, force: true });
for (const folder of ["dist/chunks", "dist/static/scripts/chunks"]) removeOldChunks(folder);
const runtimes = await buildRuntimes(browser.target);
const define = { RUNTIME_FILES: JSON.stringify(runtimes.files) };
const [typeImports, servedFiles, serverFiles, ...results] = await Promise.all([
  writeDeclarations("dist/types"),
  buildServedFiles(define),
  buildServer(Object.keys(manifest.dependencies)),
  build({ ...offline, define }),
]);
cpSync("static/icon.svg", "dist/static/icon.svg");

const metafiles = [...servedFiles, ...serverFiles, ...results.map(({ metafile }) => metafile), ...runtimes.metafiles];
const packages = listBundledPackages(metafiles);
writeFileSync("dist/THIRD-PARTY-LICENSES.txt", formatLicenseNotices(packages));
writeJson("dist/sbom.cdx.json", createSbom(manifest, packages));
for (const [name, content] of Object.entries(createAuditProject(manifest, packages)))
  writeJson(join("dist/audit", name), content);

for (const problem of checkManifest(manifest, metafiles, typeImports)) {
  console.error(`package.json: ${problem}`);
  process.exitCode = 1;
}
