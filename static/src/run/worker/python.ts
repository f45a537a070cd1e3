// This worker runs Python programs in Pyodide. Starting that takes seconds, so the worker is used again.
import "./pyodide-environment.ts";

import { loadPyodide } from "pyodide";
import createPyodideModule from "pyodide/pyodide.asm.mjs";
import lockFileContents from "pyodide/pyodide-lock.json" with { type: "json" };
import { adviseInstall } from "../../../../server/protocol/install-advice.ts";
import { ARCHIVE_FILE } from "../../../../server/protocol/packages.ts";
import { type JobRunner, type ProgramIo, servePage } from "./program-io.ts";
import mainSource from "./python-main.py";

/** Pyodide wants a URL to fetch its files from. It is never asked, since `fetch` is replaced. */
const INDEX_URL = "https://pyodide.invalid/";
const ONLY_IMPORTED = "The browser has only the packages that the document's snippets import.";

/** Returns the functions through which Python reads its input. */
function createInputHost(io: ProgramIo) {
  let next: string | null | undefined;
  const peek = () => {
    next = next === undefined ? io.read() : next;
    return next;
  };
  return {
    hasEnded: () => peek() === null,
    read() {
      const text = peek() ?? "";
      if (text) next = undefined;
      return text;
    },
    waitForInput: () => new Promise<void>((resolve) => Object.assign(io, { onInput: resolve })),
    giveUp: () => io.giveUpForInput(),
  };
}

async function load(assets: Record<string, Uint8Array>): Promise<JobRunner> {
  globalThis.fetch = async (url) => {
    const bytes = assets[String(url).replace(INDEX_URL, "")];
    if (!bytes) throw new TypeError("A snippet in the browser has no network.");
    return new Response(bytes as BodyInit, { headers: { "content-type": "application/wasm" } });
  };
  const lockFile = JSON.stringify({ info: lockFileContents.info, packages: {} });
  const pyodide = await loadPyodide({
    indexURL: INDEX_URL,
    packageBaseUrl: INDEX_URL,
    lockFileContents: lockFile,
    createPyodideModule,
  });
  const globals = pyodide.toPy({});
  pyodide.runPython(mainSource, { globals, filename: "<present>" });
  const run = globals.get("run");

  return async (io) => {
    const { name, program, files, seed } = io.job;
    const createWriter = (stream: "stdout" | "stderr") => {
      const decoder = new TextDecoder();
      const write = (bytes: Uint8Array) => {
        io.write(stream, decoder.decode(bytes, { stream: true }));
        return bytes.length;
      };
      return { write };
    };
    pyodide.setStdout(createWriter("stdout"));
    pyodide.setStderr(createWriter("stderr"));
    const { [ARCHIVE_FILE]: archive, ...own } = files;
    const args = [name, { ...own, [name]: new TextEncoder().encode(program) }, archive, seed, createInputHost(io)];
    // Where the browser can suspend WebAssembly, Python waits for input. Elsewhere it is run again with each answer.
    const result = "Suspending" in WebAssembly ? await run.callPromising(...args) : run(...args);
    const [status, lacks, missing]: [number, boolean, string] = result.toJs();
    result.destroy();
    const advice = adviseInstall({ registry: "pip", name: missing }, { hasVenv: ARCHIVE_FILE in files });
    io.end(status, { lacks, hint: missing && `${ONLY_IMPORTED} ${advice}` });
    return true;
  };
}

servePage(load);
