import { openPath } from "../content/open-path.ts";
import { runQuery } from "../content/query.ts";
import { resolveContent } from "../content/resolve.ts";
import type { Answer, Step } from "../deck/query.ts";

export interface QueryOptions {
  /**
   * The content root: the folder that has `present.toml`, and that included files must lie in. By default it is the
   * path's own folder.
   */
  root?: string;
  /** The paths of plugin modules. */
  plugins?: readonly string[];
}

/**
 * Finds a folder, document or section, starting from a path on disk. It sees drafts and notes. Rejects with
 * `QueryMiss`.
 */
export async function query(path: string, steps: readonly Step[] = [], options: QueryOptions = {}): Promise<Answer> {
  const root = resolveContent(options.root ?? path).folder;
  const [content, start] = await openPath(resolveContent(path), root, options.plugins);
  return runQuery(content, start, steps, { drafts: true, browse: true });
}
