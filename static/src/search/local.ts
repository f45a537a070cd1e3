import { type SearchDocument, type SearchResults, STATIC_INDEX } from "../../../server/search/results.ts";
import { type SearchRequest, search } from "../../../server/search/search.ts";
import { TextIndex } from "../../../server/search/text-index.ts";
import { create } from "../dom.ts";

/** Indexing pauses this often, so that typing stays smooth. */
const SLICE_MS = 30;

/** Search for a static site: the server's own code, over texts that a classic script brings, as `file://` needs. */
export async function loadSearch(root: string): Promise<(wanted: SearchRequest) => SearchResults> {
  await new Promise((resolve, reject) => {
    const script = create("script", { src: root + STATIC_INDEX.path });
    script.addEventListener("load", resolve);
    script.addEventListener("error", reject);
    document.head.append(script);
  });
  const documents: SearchDocument[] = Reflect.get(self, STATIC_INDEX.variable);
  const index = new TextIndex();
  let paused = performance.now();
  for (const searchable of documents) {
    index.add(searchable);
    if (performance.now() - paused < SLICE_MS) continue;
    await new Promise((resolve) => setTimeout(resolve));
    paused = performance.now();
  }
  index.publish(documents);
  return (wanted) => search(index, wanted, root);
}
