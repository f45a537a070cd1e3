import { FILES_GLOBAL, fileScriptPath } from "../../../server/protocol/file-scripts.ts";
import { ARCHIVE_FILE, ARCHIVES, isSourceFile, mayImportPackages } from "../../../server/protocol/packages.ts";
import { runScript } from "../load-script.ts";
import { contentUrl, hasServer } from "../urls.ts";
import { decompress } from "./runtime-files.ts";
import { readStored, store } from "./runtime-store.ts";

export interface ProgramParts {
  runtime: string;
  program: string;
  /** Maps the name of each file that the program gets to its path from the content root. */
  files: Record<string, string>;
  /** Further files that the program gets, with their text. */
  texts?: Record<string, string>;
  /** The path of the archive that has the packages of the program's document. */
  packages?: string;
}

/** A lost network often gives no answer at all. With a copy at hand, a run waits no longer than this for one. */
const PATIENCE_MS = 2000;
let gaveUpAt = Number.NEGATIVE_INFINITY;

/** The files are kept here and in storage, so that a program can be run again once the server has gone. */
const lastFetched = new Map<string, { bytes: Uint8Array; etag?: string | null }>();

const findEmbedded = (path: string): string | undefined => Reflect.get(window, FILES_GLOBAL)?.[path];

async function loadFromScript(path: string): Promise<Uint8Array | undefined> {
  if (!findEmbedded(path)) await runScript(fileScriptPath(path));
  const base64 = findEmbedded(path);
  return base64 ? decompress(Uint8Array.from(atob(base64), (character) => character.charCodeAt(0))) : undefined;
}

async function download(path: string, hasCopy: boolean, onSize?: (bytes: number) => void) {
  // The run's next file would only wait as long again.
  if (hasCopy && performance.now() - gaveUpAt < PATIENCE_MS) return undefined;
  const aborter = new AbortController();
  const giveUp = () => {
    gaveUpAt = performance.now();
    aborter.abort();
  };
  const timer = hasCopy ? setTimeout(giveUp, PATIENCE_MS) : undefined;
  const options = { cache: "no-cache", signal: aborter.signal } as const;
  const response = await fetch(contentUrl(path), options).finally(() => clearTimeout(timer));
  if (!response.ok) return undefined;
  onSize?.(Number(response.headers.get("content-length")));
  return { bytes: new Uint8Array(await response.arrayBuffer()), etag: response.headers.get("etag") };
}

async function loadFile(path: string, onSize?: (bytes: number) => void): Promise<Uint8Array> {
  const { href } = contentUrl(path);
  const isScript = findEmbedded(path) || location.protocol === "file:" || (!hasServer && isScriptArchive(path));
  const known = lastFetched.get(path);
  if (isScript && known) return known.bytes;
  const copy = known?.bytes ?? (await readStored(href, href));
  const loading = isScript
    ? loadFromScript(path).then((bytes) => bytes && { bytes, etag: null })
    : download(path, copy !== undefined, copy ? undefined : onSize);
  const fresh = await loading.catch(() => undefined);
  if (fresh) {
    lastFetched.set(path, fresh);
    const isNew = !fresh.etag || fresh.etag !== known?.etag;
    if (isNew && /^https?:/.test(href)) void store(href, { url: href, bytes: fresh.bytes });
  }
  const bytes = fresh?.bytes ?? copy;
  if (bytes) return bytes;
  throw new Error(`${path.startsWith(ARCHIVES) ? "Its packages" : `Its file ${path}`} could not be loaded.`);
}

/** A static site has JavaScript's archives only as scripts, which serve from a host and from a folder alike. */
function isScriptArchive(path: string): boolean {
  return path.startsWith(ARCHIVES) && path.endsWith(".json");
}

/** Loads a snippet's files. `paths` maps the name that the program sees to the path from the content root. */
export async function fetchSnippetFiles(paths: Record<string, string>): Promise<Record<string, Uint8Array>> {
  const entries = Object.entries(paths).map(async ([name, path]) => [name, await loadFile(path)] as const);
  return Object.fromEntries(await Promise.all(entries));
}

/**
 * Loads a program's files, and its document's packages if it imports any. `onWait` is called before those first load,
 * and again once their size is known.
 */
export async function fetchProgramFiles(
  { runtime, program, files: paths, texts = {}, packages }: ProgramParts,
  onWait: (bytes: number) => void,
) {
  const files = await fetchSnippetFiles(paths);
  for (const [name, text] of Object.entries(texts)) files[name] = new TextEncoder().encode(text);
  const modules = Object.entries(files).filter(([name]) => isSourceFile(name, runtime));
  const sources = [program, ...modules.map(([, bytes]) => new TextDecoder().decode(bytes))];
  if (packages === undefined || !sources.some((source) => mayImportPackages(source, runtime))) return files;
  if (!lastFetched.has(packages)) onWait(0);
  return { ...files, [ARCHIVE_FILE]: await loadFile(packages, onWait) };
}
