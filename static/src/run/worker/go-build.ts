// This worker runs Go's compiler and linker. It is kept, because a browser makes them faster the more they run.
import type { BuildReply, BuildRequest } from "../go/messages.ts";
import { MemoryFiles } from "./go/memory-files.ts";
import { runGo } from "./go/process.ts";

/** A tool lives for a moment, and a third of that would go to collecting garbage. */
const env = { GOOS: "js", GOARCH: "wasm", GOROOT: "/go", GOGC: "off", GOMEMLIMIT: "300MiB" };
const tools = new Map<string, Promise<WebAssembly.Module>>();
const packages = new Map<string, Uint8Array>();
let glue = "";

function receiveAssets(assets: BuildRequest["assets"]): void {
  for (const [name, bytes] of Object.entries(assets)) {
    if (name === "wasm_exec.js") glue = new TextDecoder().decode(bytes);
    else if (name === "compile" || name === "link") tools.set(name, WebAssembly.compile(bytes as BufferSource));
    else packages.set(name, bytes);
  }
}

async function build({ language, files: sources, steps }: BuildRequest): Promise<BuildReply> {
  const archiveOf = (name: string) => `/pkg/${name}.a`;
  const files = new MemoryFiles(Array.from(packages, ([name, bytes]) => [archiveOf(name), bytes]));
  const addText = (path: string, text: string) => files.add(path, new TextEncoder().encode(text));
  for (const [path, bytes] of sources) files.add(`/src/${path}`, bytes);
  files.chdir("/src");
  const archives = new Map([
    ...Array.from(packages.keys(), (name) => [name, archiveOf(name)] as const),
    ...steps.map(({ importPath }, index) => [importPath, `/tmp/${index}.a`] as const),
  ]);
  addText("/importcfg", Array.from(archives, ([name, file]) => `packagefile ${name}=${file}\n`).join(""));

  let output = "";
  const succeeds = async (...argv: string[]) => {
    const module = await tools.get(argv[0] ?? "");
    const write = (_: string, text: string) => {
      output += text;
    };
    return module !== undefined && (await runGo(glue, module, { argv, env, files, write })) === 0;
  };
  const common = ["-importcfg=/importcfg"];
  for (const [index, { importPath, sources, embeds }] of steps.entries()) {
    if (embeds) addText("/embedcfg", embeds);
    const flags = [...common, `-o=/tmp/${index}.a`, `-p=${importPath}`, `-lang=go${language}`, "-trimpath=/src=>."];
    if (embeds) flags.push("-embedcfg=/embedcfg");
    const paths = sources.map((path) => `./${path}`);
    if (!(await succeeds("compile", "-complete", "-nolocalimports", "-pack", ...flags, ...paths))) return { output };
  }
  const isLinked = await succeeds("link", ...common, "-s", "-w", "-o=/tmp/prog", `/tmp/${steps.length - 1}.a`);
  return { output, binary: isLinked ? files.readFile("/tmp/prog") : undefined };
}

function connect({ ports: [port] }: MessageEvent): void {
  if (!port) return;
  port.onmessage = async ({ data }: MessageEvent<BuildRequest>) => {
    receiveAssets(data.assets);
    port.postMessage(await build(data).catch((error: unknown) => ({ output: String(error), isBroken: true })));
  };
}

addEventListener("message", connect, { once: true });
