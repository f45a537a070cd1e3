import type { LoadContext } from "../../content/load-context.ts";
import { fileScriptPath } from "../../protocol/file-scripts.ts";
import { findRunnableCode } from "../../snippets/snippet.ts";
import { listScriptedFiles, runsFromDisk } from "../snippet-files.ts";
import type { PlannedFile, SitePlan } from "./plan.ts";

/** Adds the packages of a document's snippets, and the scripts that give snippets their files at `file://`. */
export async function planSnippetFiles(document: string, content: LoadContext, plan: SitePlan) {
  // A document that cannot be read is reported when its page is written.
  const deck = await content.loadDeck(document).catch(() => undefined);
  if (!deck || deck.settings.redirect) return;
  const add = (sitePath: string, file: PlannedFile) => plan.files.has(sitePath) || plan.add(sitePath, sitePath, file);
  for (const source of listScriptedFiles(deck, content)) add(fileScriptPath(source), { kind: "file-script", source });
  for (const { packages, language } of findRunnableCode(deck))
    if (packages && !runsFromDisk(language)) add(packages.archive, { kind: "archive", source: packages.archive });
}
