import { type Results, type Searchable, STATIC_INDEX } from "../../../server/search/results.ts";
import { type Search, search } from "../../../server/search/search.ts";
import { TextIndex } from "../../../server/search/text-index.ts";
import { create } from "../dom.ts";

/** Indexing pauses this often, so that typing stays smooth. */
const SLICE_MS = 30;

/** Search for a static site: the server's own code, over texts that a classic script brings, as `file://` needs. */
export async function loadSearch(root: string): Promise<(wanted: Search) => Results> {
  await new Promise((resolve, reject) => {
    const script = create("script", { src: root + STATIC_INDEX.path });
    script.addEventListener("load", resolve);
    script.addEventListener("error", reject);
    document.head.append(script);
  });
  const documents: Searchable[] = Reflect.get(self, STATIC_INDEX.variable);
  const index = new TextIndex();
  let paused = performance.now();
  for (const searchable of documents) {
    index.add(searchable);
    if (performance.now() - paused < SLICE_MS) continue;
    await new Promise((resolve) => setTimeout(resolve));
    paused = performance.now();
  }
  index.show(documents);
  return (wanted) => search(index, wanted, root);
}
