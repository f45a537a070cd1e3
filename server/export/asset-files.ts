import { existsSync, readdirSync } from "node:fs";
import { join, sep } from "node:path";
import { extensionOf } from "../deck/deck.ts";
import { assetFolders } from "../pages/assets.ts";
import { snippetAssetOf } from "../snippets/assets.ts";
import { ASSETS } from "./offline-page.ts";

/** Maps the site path of each style, font and script to its file on disk. Files of `-base` replace the built-in ones. */
export function listAssetFiles(
  base: string | undefined,
  isWanted: (snippetAsset: string | undefined) => boolean,
): Map<string, string> {
  const files = assetFolders(base)
    .filter((folder) => existsSync(folder))
    .reverse()
    .flatMap((folder) =>
      readdirSync(folder, { recursive: true, encoding: "utf8" })
        .map((name) => name.replaceAll(sep, "/"))
        .filter((path) => extensionOf(path) && !/^scripts\/|(^|\/)\./.test(path) && isWanted(snippetAssetOf(path)))
        .map((path) => [ASSETS + path, join(folder, path)] as const),
    );
  return new Map(files);
}
