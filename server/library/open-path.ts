import { realpathSync } from "node:fs";
import { isAbsolute, relative, resolve, sep } from "node:path";
import { type Desk, Workshop } from "./workshop.ts";

/** Opens a content root in this thread, and gives the path from it to a folder on disk or a document in that. */
export async function openPath(
  { folder, document = "" }: { folder: string; document?: string },
  root: string,
  plugins: readonly string[] = [],
  base?: string,
): Promise<[Desk, string]> {
  const within = relative(realpathSync(root), resolve(realpathSync(folder), document));
  const names = within.split(sep);
  if (names[0] === ".." || isAbsolute(within)) throw new Error(`${resolve(folder, document)} lies outside ${root}`);
  const workshop = new Workshop({ folder: root, rootUrl: "/", base, plugins: [...plugins], play: true });
  return [await workshop.open(), names.join("/")];
}
