import { GO_INDEX_PATH, type GoIndex, type GoPreparation } from "../../../../server/protocol/go-toolchain.ts";
import { contentUrl, hasServer, pagePath } from "../../urls.ts";
import { readStored, store } from "../runtime-store.ts";

const POLL_MS = 1000;
/** On a network that has gone, a request may hang for minutes, and the stored index will do. */
const PATIENCE_MS = 4000;
/** A server adds the packages of other modules that this document's snippets import. */
const url = contentUrl(`-/static/${GO_INDEX_PATH}`);
if (hasServer) url.searchParams.set("document", pagePath);

async function download(onPreparing: (percent: number) => void, signal: AbortSignal): Promise<Uint8Array> {
  for (;;) {
    const response = await fetch(url, { signal, cache: "no-cache" });
    if (response.status === 404) {
      throw new Error(hasServer ? (await response.text()).trim() : "This site was built without Go's compiler.");
    }
    if (!response.ok) throw new TypeError(`The server answered with status ${response.status}.`);
    if (response.status === 200) return new Uint8Array(await response.arrayBuffer());
    onPreparing(((await response.json()) as GoPreparation).percent);
    await new Promise((resolve) => setTimeout(resolve, POLL_MS));
  }
}

/** Loads the list of Go's files. It waits while a server builds them, and uses the last list if the server has gone. */
export async function loadGoIndex(onPreparing: (percent: number) => void, signal: AbortSignal): Promise<GoIndex> {
  const parse = (bytes: Uint8Array): GoIndex => JSON.parse(new TextDecoder().decode(bytes));
  const key = `go/${url.pathname}${url.search}`;
  const stored = await readStored(key, url.href);
  const loading = download(stored ? () => {} : onPreparing, signal).then(async (bytes) => {
    const index = parse(bytes);
    await store(key, { url: url.href, bytes });
    return index;
  });
  if (!stored) return loading;
  const late = new Promise<undefined>((resolve) => setTimeout(resolve, PATIENCE_MS));
  return (await Promise.race([loading.catch(() => undefined), late])) ?? parse(stored);
}
