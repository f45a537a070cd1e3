import type { PackedRuntime, RuntimeFile, WorkerRuntime } from "../../../server/protocol/runtimes.ts";
import { loadScript } from "../load-script.ts";
import { contentUrl } from "../urls.ts";
import { readStored, store } from "./runtime-store.ts";

/** The build fills this in. */
declare const RUNTIME_FILES: { javascript: string; html: string; sql: string; go: string; python: RuntimeFile[] };

export interface LoadedRuntime {
  /** The source of the runtime's worker. */
  source: string;
  assets: Record<string, Uint8Array>;
}

/** Reports how many bytes of a download have come. It is first called before anything is fetched. */
export type ProgressListener = (loaded: number, total: number) => void;

async function download({ path }: RuntimeFile, onBytes: (count: number) => void, signal: AbortSignal) {
  const response = await fetch(contentUrl(`-/static/${path}`), { signal });
  if (!response.ok || !response.body) throw new Error(`The server answered with status ${response.status}.`);
  const counter = new TransformStream<Uint8Array, Uint8Array>({
    transform(chunk, controller) {
      onBytes(chunk.length);
      controller.enqueue(chunk);
    },
  });
  return new Uint8Array(await new Response(response.body.pipeThrough(counter)).arrayBuffer());
}

export async function decompress(bytes: Uint8Array): Promise<Uint8Array> {
  const stream = new Blob([bytes as BlobPart]).stream().pipeThrough(new DecompressionStream("gzip"));
  return new Uint8Array(await new Response(stream).arrayBuffer());
}

/** Returns the content of each file by its name, from the browser's storage if it is there. */
export async function loadFiles(
  files: RuntimeFile[],
  onProgress: ProgressListener,
  signal: AbortSignal,
): Promise<Record<string, Uint8Array>> {
  const stored = await Promise.all(files.map(({ name, path }) => readStored(name, path)));
  const total = files.reduce((sum, { size }, index) => sum + (stored[index] ? 0 : size), 0);
  let loaded = 0;
  if (total > 0) onProgress(0, total);
  const onBytes = (count: number) => {
    loaded += count;
    onProgress(loaded, total);
  };
  const entries = files.map(async (file, index) => {
    const bytes = stored[index] ?? (await download(file, onBytes, signal));
    // It is stored only once it has proved whole, and not a sign-in page or half a download.
    const whole = await decompress(bytes);
    if (!stored[index]) await store(file.name, { url: file.path, bytes });
    return [file.name, whole] as const;
  });
  return Object.fromEntries(await Promise.all(entries));
}

async function loadSql(): Promise<LoadedRuntime> {
  const { source, wasm } = await loadScript<PackedRuntime>(RUNTIME_FILES.sql, "presentSql");
  const bytes = Uint8Array.from(atob(wasm), (character) => character.charCodeAt(0));
  return { source, assets: { "sqlite.wasm": await decompress(bytes) } };
}

/** The runtimes of JavaScript and SQL come as scripts, because a page at `file://` can load nothing else. */
export async function loadRuntime(
  name: WorkerRuntime,
  onProgress: ProgressListener,
  signal: AbortSignal,
): Promise<LoadedRuntime> {
  if (name === "python") {
    const assets = await loadFiles(RUNTIME_FILES.python, onProgress, signal);
    return { source: new TextDecoder().decode(assets["python.js"]), assets };
  }
  if (name === "go") return { source: (await loadGoWorkers()).runner, assets: {} };
  if (name === "sql") return loadSql();
  return { source: await loadScript<string>(RUNTIME_FILES.javascript, "presentJavaScript"), assets: {} };
}

export function loadGoWorkers(): Promise<{ builder: string; runner: string }> {
  return loadScript(RUNTIME_FILES.go, "presentGo");
}

export function loadPreviewScript(): Promise<string> {
  return loadScript(RUNTIME_FILES.html, "presentHtml");
}
