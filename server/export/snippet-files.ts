import type { LoadContext } from "../content/load-context.ts";
import { isPrivateExport } from "../content/private-exports.ts";
import type { Deck } from "../deck/deck.ts";
import { folderOf } from "../deck/paths.ts";
import { findAll } from "../deck/walk.ts";
import { FILES_GLOBAL } from "../protocol/file-scripts.ts";
import { ARCHIVES } from "../protocol/packages.ts";
import { findRuntime } from "../protocol/runtimes.ts";
import { createArchive } from "../snippets/packages/archives.ts";

/** The other runtimes are too large to come as scripts, and a page at `file://` can load nothing else. */
export function runsFromDisk(language: string | undefined): boolean {
  return ["javascript", "html", "sql"].includes(findRuntime(language) ?? "");
}

/** Lists the paths of the files and archives that must come as scripts for a document's snippets to run from disk. */
export function listScriptedFiles(deck: Deck, { files }: LoadContext): string[] {
  const paths = findAll(deck, "code")
    .filter(({ language }) => runsFromDisk(language))
    .flatMap(({ attachments = [], packages }) => [
      ...attachments.map(({ path }) => path).filter((path) => !isPrivateExport(path, files)),
      ...(packages ? [packages.archive] : []),
    ]);
  return [...new Set(paths)];
}

/** Returns a file that a snippet gets, or an archive of packages. Throws if there is none at the path. */
export async function readSnippetFile(path: string, content: LoadContext): Promise<Uint8Array> {
  if (!path.startsWith(ARCHIVES)) return content.files.read(path);
  const archive = createArchive(path, await content.loadDeck(folderOf(path.slice(ARCHIVES.length))), content);
  if (!archive) throw new Error("Its document has changed meanwhile.");
  return archive;
}

/** Returns a script that gives a page one file, and that may stand inside HTML. */
export function writeFileScript(path: string, gzippedBase64: string): string {
  return `(self.${FILES_GLOBAL} ??= {})[${JSON.stringify(path).replaceAll("<", "\\x3C")}] = "${gzippedBase64}";\n`;
}
