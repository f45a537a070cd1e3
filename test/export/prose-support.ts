import { readFileSync } from "node:fs";
import { join } from "node:path";
import { openPath } from "../../server/content/open-path.ts";
import { exportDocument } from "../../server/export/export-document.ts";
import { formats } from "../../server/export/formats.ts";
import { createOfflineContext } from "../../server/pages/page-context.ts";
import { createTempFolder } from "../support/folder.ts";

/** Exports the first of some files in this process. */
export async function exportFiles(extension, files, options = {}) {
  const folder = createTempFolder(files);
  const [content] = await openPath({ folder }, folder);
  const [file, warnings] = [join(folder, `out.${extension}`), []];
  const deck = await content.loadDeck(Object.keys(files)[0]);
  const job = { ...createOfflineContext(content, {}), ...options, deck, warn: (message) => warnings.push(message) };
  await exportDocument(job, formats.get(extension), file);
  return { file, content, text: readFileSync(file, "utf8"), warnings };
}
