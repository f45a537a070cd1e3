import { openPath } from "../content/open-path.ts";
import { runQuery } from "../content/query.ts";
import { resolveContent } from "../content/resolve.ts";
import type { Answer, Step } from "../deck/query.ts";

export interface QueryOptions {
  /** The folder that included files must lie in, and that has `present.toml`. By default the one at or of the path. */
  root?: string;
  /** The paths of plugin modules. */
  plugins?: readonly string[];
}

/** Goes down from a folder or document on disk. It sees drafts and notes. Rejects with `QueryMiss`. */
export async function query(path: string, steps: readonly Step[] = [], options: QueryOptions = {}): Promise<Answer> {
  const root = resolveContent(options.root ?? path).folder;
  const [content, start] = await openPath(resolveContent(path), root, options.plugins);
  return runQuery(content, start, steps, { drafts: true, browse: true });
}
