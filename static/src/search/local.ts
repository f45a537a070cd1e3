import { type SearchDocument, type SearchResults, STATIC_INDEX } from "../../../server/search/results.ts";
import { type SearchRequest, search } from "../../../server/search/search.ts";
import { TextIndex } from "../../../server/search/text-index.ts";
import { create } from "../dom.ts";

/** Indexing pauses this often, so that typing stays smooth. */
const SLICE_MS = 30;

/**
 * Loads search for a static site, which runs the server's search code in the browser. The texts come in a classic
 * script, because `file://` allows no fetch.
 */
export async function loadSearch(root: string): Promise<(request: SearchRequest) => SearchResults> {
  await new Promise((resolve, reject) => {
    const script = create("script", { src: root + STATIC_INDEX.path });
    script.addEventListener("load", resolve);
    script.addEventListener("error", reject);
    document.head.append(script);
  });
  const documents: SearchDocument[] = Reflect.get(self, STATIC_INDEX.variable);
  const index = new TextIndex();
  let lastPause = performance.now();
  for (const searchable of documents) {
    index.add(searchable);
    if (performance.now() - lastPause < SLICE_MS) continue;
    await new Promise((resolve) => setTimeout(resolve));
    lastPause = performance.now();
  }
  index.publish(documents);
  return (request) => search(index, request, root);
}
