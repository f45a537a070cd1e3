import { realpathSync } from "node:fs";
import { resolve } from "node:path";
import { pathInside } from "../util/path-inside.ts";
import { ContentRoot } from "./content-root.ts";
import type { LoadContext } from "./load-context.ts";
import { ContentLoader } from "./loader.ts";
import type { ContentTarget } from "./resolve.ts";

/** Opens a content root in this thread, as subcommands do, and returns it with the path from it to the target. */
export async function openPath(
  { folder, document = "" }: ContentTarget,
  root: string,
  plugins?: readonly string[],
): Promise<[content: LoadContext, path: string]> {
  const path = pathInside(realpathSync(root), resolve(realpathSync(folder), document));
  if (path === undefined) throw new Error(`${resolve(folder, document)} lies outside ${root}`);
  return [await new ContentLoader({ plugins }).open(new ContentRoot(root)), path];
}
