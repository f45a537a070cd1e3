import { existsSync } from "node:fs";
import { build } from "esbuild";

/** Each becomes `dist/NAME.js`. */
const serverEntries = {
  present: "server/cli/main.ts",
  "page-worker": "server/library/page-worker.ts",
  "wasm-child": "server/sandbox/wasm/child.ts",
};

await build({
  entryPoints: Object.fromEntries(Object.entries(serverEntries).filter(([, file]) => existsSync(file))),
  outdir: "dist",
  chunkNames: "chunks/[name]-[hash]",
  bundle: true,
  splitting: true,
  format: "esm",
  platform: "node",
  target: "node20",
  // These find files of their own at run time.
  external: ["@jitl/*", "quickjs-emscripten-core", "mermaid"],
  banner: { js: 'import { createRequire as $cr } from "node:module"; const require = $cr(import.meta.url);' },
  logLevel: "warning",
});
