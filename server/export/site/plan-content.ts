import { existsSync } from "node:fs";
import type { FileUsage } from "../../catalog/file-usage.ts";
import { explainWithholding, findSuspicion } from "../../catalog/withholding.ts";
import { isUnpublishedFolder } from "../../content/drafts.ts";
import type { LoadContext } from "../../content/load-context.ts";
import { isDocumentSource } from "../../content/names.ts";
import { mayBeNeededByPage } from "../../content/page-needs.ts";
import { walkFolders } from "../../content/walk.ts";
import { documentKind } from "../../deck/deck.ts";
import { joinPath, nameOf } from "../../deck/paths.ts";
import { readFolder } from "../../pages/listing-html.ts";
import { listPageParams } from "../../render/site/paging.ts";
import { MANIFEST } from "./output-folder.ts";
import { type PlannedFile, SitePlan } from "./plan.ts";

interface PlanOptions {
  usage: FileUsage;
  drafts: boolean;
  /** The output folder, if that is inside the root. */
  outputPath: string | undefined;
}

/** Lists the folders and files to consider. An excluded folder is entered only as far as a published document needs. */
function* listContent(
  content: LoadContext,
  { usage, outputPath }: PlanOptions,
  plan: SitePlan,
): Generator<PlannedFile> {
  const { files, exclusions } = content;
  const isNeeded = (path: string) => usage.mayNeed(path) || mayBeNeededByPage(path, content);
  const isBuilt = (path: string) => path === outputPath || existsSync(files.root.absolute(joinPath(path, MANIFEST)));
  const enters = (_: string, path: string) => !isBuilt(path) && (!exclusions.ofFolder(path) || isNeeded(path));
  const onRepeat = (path: string, visitedAs: string) => plan.addLink(path, visitedAs);
  for (const { folder, files: paths } of walkFolders(files, { enters, onRepeat })) {
    yield { kind: "folder", source: folder };
    for (const source of paths) {
      if (documentKind(source)) yield { kind: "document", source };
      else if (!isDocumentSource(nameOf(source))) yield { kind: "file", source };
    }
  }
}

/** Plans the pages and files of the content itself, leaving out what the server keeps from viewers. */
export async function planSite(content: LoadContext, options: PlanOptions): Promise<SitePlan> {
  const plan = new SitePlan();
  const found = [...listContent(content, options, plan)];
  for (const file of found.filter(({ kind }) => kind === "file")) {
    const realPath = content.files.root.find(file.source)?.realPath ?? file.source;
    const reason = explainWithholding(findSuspicion(realPath, content), options.usage.useOf(realPath));
    if (reason) plan.withheld.set(file.source, reason);
    else plan.add(file.source, file.source, file);
  }
  for (const file of found) {
    const { kind, source } = file;
    if (kind === "folder" && !(await isUnpublishedFolder(source, content))) {
      const { size } = await readFolder(source, content, plan.withheld);
      for (const params of listPageParams(size))
        plan.addListPage(source, joinPath(source, "index"), { ...file, params });
    }
    if (kind !== "document") continue;
    if (content.isExcluded(source)) plan.withheld.set(source, "it is excluded from the library");
    else if (!options.drafts && (await content.loadHead(source))?.settings.draft)
      plan.withheld.set(source, "it is a draft");
    else plan.add(source, `${source}.html`, file);
  }
  return plan;
}
