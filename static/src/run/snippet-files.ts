import { contentUrl } from "../urls.ts";

/** The files are kept, so that a program can be run again once the server has gone. */
const lastFetched = new Map<string, Uint8Array>();

async function fetchFile(path: string): Promise<Uint8Array> {
  const response = await fetch(contentUrl(path), { cache: "no-cache" }).catch(() => undefined);
  if (response?.ok) lastFetched.set(path, new Uint8Array(await response.arrayBuffer()));
  const bytes = lastFetched.get(path);
  if (!bytes) throw new Error(`Its file ${path} could not be loaded.`);
  return bytes;
}

/** Fetches a snippet's `-with` files. `paths` maps the name that the program sees to the path from the content root. */
export async function fetchSnippetFiles(paths: Record<string, string>): Promise<Record<string, Uint8Array>> {
  const entries = Object.entries(paths).map(async ([name, path]) => [name, await fetchFile(path)] as const);
  return Object.fromEntries(await Promise.all(entries));
}
