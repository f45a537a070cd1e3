/** Builds the runtimes with which browsers run snippets, into `dist/static/runtimes`. */
import { createHash } from "node:crypto";
import { existsSync, mkdirSync, readdirSync, readFileSync, rmSync, statSync, writeFileSync } from "node:fs";
import { gzipSync } from "node:zlib";
import { build } from "esbuild";

const FOLDER = "dist/static/runtimes";

/** Writes a file under a name with a hash of `content`, unless an earlier build has. `encode` can be slow. */
function writeHashed(stem: string, extension: string, content: Uint8Array, encode: () => Uint8Array | string) {
  const hash = createHash("sha256").update(content).digest("hex").slice(0, 8).toUpperCase();
  const file = `${stem}-${hash}.${extension}`;
  if (!existsSync(`${FOLDER}/${file}`)) writeFileSync(`${FOLDER}/${file}`, encode());
  return { path: `runtimes/${file}`, size: statSync(`${FOLDER}/${file}`).size };
}

/** Returns the list of files that the pages' scripts need, and what was bundled. */
export async function buildRuntimes(target: string[]) {
  const options = {
    outdir: FOLDER,
    write: false,
    bundle: true,
    metafile: true,
    minify: true,
    target,
    logLevel: "error",
  } as const;
  const { outputFiles, metafile } = await build({
    ...options,
    entryPoints: {
      javascript: "static/src/run/worker/javascript.ts",
      python: "static/src/run/worker/python.ts",
      sql: "static/src/run/worker/sql.ts",
      "go-build": "static/src/run/worker/go-build.ts",
      "go-run": "static/src/run/worker/go-run.ts",
    },
    // A program prints the names of classes such as EventEmitter.
    keepNames: true,
    loader: { ".py": "text" },
    // Pyodide imports these only under Node.
    external: ["node:*", "ws"],
    define: { "import.meta.url": '"https://pyodide.invalid/"' },
  });
  // The preview sends the text of one of its functions into a frame, where the helper that keeps names is not defined.
  const preview = await build({ ...options, entryPoints: { html: "static/src/run/preview/main.ts" } });
  const find = (name: string) => {
    const file = [...outputFiles, ...preview.outputFiles].find(({ path }) => path.endsWith(`${name}.js`));
    if (!file) throw new Error(`The ${name} runtime was not built.`);
    return file;
  };
  const writeScript = (name: string, globalName: string) =>
    writeHashed(name, "js", find(name).contents, () => `self.${globalName} = ${JSON.stringify(find(name).text)};\n`)
      .path;
  const sqlite = readFileSync("node_modules/sql.js/dist/sql-wasm-browser.wasm");
  const packSql = () => JSON.stringify({ source: find("sql").text, wasm: gzipSync(sqlite).toString("base64") });
  const go = `self.presentGo = ${JSON.stringify({ builder: find("go-build").text, runner: find("go-run").text })};\n`;

  mkdirSync(FOLDER, { recursive: true });
  const scripts = {
    javascript: writeScript("javascript", "presentJavaScript"),
    html: writeScript("html", "presentHtml"),
    go: writeHashed("go", "js", Buffer.from(go), () => go).path,
    sql: writeHashed(
      "sql",
      "js",
      Buffer.concat([find("sql").contents, sqlite]),
      () => `self.presentSql = ${packSql()};\n`,
    ).path,
  };
  // The files are stored compressed, which halves the installed size. A host would treat a name with `.gz` specially.
  const pythonFiles = Object.entries({
    "python.js": find("python").contents,
    "pyodide.asm.wasm": readFileSync("node_modules/pyodide/pyodide.asm.wasm"),
    "python_stdlib.zip": readFileSync("node_modules/pyodide/python_stdlib.zip"),
  }).map(([name, bytes], index) => ({ name, ...writeHashed(`python-${index}`, "bin", bytes, () => gzipSync(bytes)) }));

  const current = [...Object.values(scripts), ...pythonFiles.map(({ path }) => path)];
  for (const name of readdirSync(FOLDER)) if (!current.includes(`runtimes/${name}`)) rmSync(`${FOLDER}/${name}`);
  return { files: { ...scripts, python: pythonFiles }, metafiles: [metafile, preview.metafile] };
}
