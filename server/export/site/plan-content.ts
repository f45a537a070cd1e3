import { existsSync } from "node:fs";
import type { LoadContext } from "../../content/load-context.ts";
import { isDocumentSource } from "../../content/names.ts";
import { walkFolders } from "../../content/walk.ts";
import { documentKind } from "../../deck/deck.ts";
import { joinPath, nameOf } from "../../deck/paths.ts";
import { readFolder } from "../../pages/listing-html.ts";
import { listPageParams } from "../../render/site/paging.ts";
import { MANIFEST } from "./output-folder.ts";
import { type PlannedFile, SitePlan } from "./plan.ts";

/** Lists every folder and file that the server would serve, except installed packages and sites that were built. */
function* listContent({ files }: LoadContext, outputPath: string | undefined): Generator<PlannedFile> {
  const enters = (name: string, path: string) =>
    name !== "node_modules" && path !== outputPath && !existsSync(files.root.absolute(joinPath(path, MANIFEST)));
  for (const { folder, files: paths } of walkFolders(files, { enters, repeatsLinkedFolders: true })) {
    yield { kind: "folder", source: folder };
    for (const source of paths) {
      if (documentKind(source)) yield { kind: "document", source };
      else if (!isDocumentSource(nameOf(source))) yield { kind: "file", source };
    }
  }
}

/** Plans the pages and files of the content itself. `outputPath` is the output folder, if that is inside the root. */
export async function planSite(content: LoadContext, withDrafts: boolean, outputPath: string | undefined) {
  const plan = new SitePlan();
  const found = [...listContent(content, outputPath)];
  for (const file of found) if (file.kind === "file") plan.add(file.source, file.source, file);
  for (const file of found) {
    const { kind, source } = file;
    for (const params of kind === "folder" ? listPageParams((await readFolder(source, content)).size) : []) {
      plan.addListPage(source, joinPath(source, "index"), { ...file, params });
    }
    const head = kind === "document" ? await content.loadHead(source) : undefined;
    if (kind === "document" && (withDrafts || !head?.settings.draft)) plan.add(source, `${source}.html`, file);
  }
  return plan;
}
