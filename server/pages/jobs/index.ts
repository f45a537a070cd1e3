import { readCatalog, readSmallCatalog } from "../../catalog/read-catalog.ts";
import { findSuspicion } from "../../catalog/withholding.ts";
import { isUnpublishedFolder } from "../../content/drafts.ts";
import { findFileUses, findReferencedFiles } from "../../content/references.ts";
import { listActivities } from "../../deck/activities.ts";
import { listSlideSources } from "../../deck/slides.ts";
import type { PageContext } from "../page-context.ts";
import { findSiteUses } from "../site-uses.ts";
import { documentJob } from "./document.ts";
import { errorJob } from "./error.ts";
import { indexBatchJob, indexJob } from "./extract.ts";
import { folderJob } from "./folder.ts";
import { packagesJob } from "./packages.ts";
import { prefixedFileJob } from "./prefixed-file.ts";
import { drawTitleSlideJob, previewJob } from "./preview.ts";
import { queryJob } from "./query.ts";

/** Lists all that a page worker can be asked to do. Inputs and results are plain data, since they cross threads. */
export const jobs = {
  document: documentJob,
  folder: folderJob,
  preview: previewJob,
  drawTitleSlide: drawTitleSlideJob,
  query: queryJob,
  error: errorJob,
  prefixedFile: prefixedFileJob,
  packages: packagesJob,
  index: indexJob,
  indexBatch: indexBatchJob,
  catalog: (_: object, { content }: PageContext) => readCatalog(content),
  smallCatalog: ({ limit }: { limit: number }, { content }: PageContext) => readSmallCatalog(content, limit),
  fileUses: async ({ path }: { path: string }, { content, options }: PageContext) =>
    findFileUses(await content.loadDeck(path), options.rootUrl, content),
  slideSources: async ({ path }: { path: string }, { content }: PageContext) =>
    listSlideSources(await content.loadDeck(path)),
  activities: async (input: { path: string; hasPresenterView: boolean }, { content }: PageContext) =>
    listActivities(await content.loadDeck(input.path), input.hasPresenterView),
  siteUses: (_: object, context: PageContext) => findSiteUses(context),
  suspicions: ({ paths }: { paths: string[] }, { content }: PageContext) =>
    paths.map((path) => findSuspicion(path, content)),
  isUnpublishedFolder: ({ path }: { path: string }, { content }: PageContext) => isUnpublishedFolder(path, content),
  references: ({ path }: { path: string }, { content, options }: PageContext) =>
    findReferencedFiles(path, options.rootUrl, content),
};

export type JobName = keyof typeof jobs;
export type JobInput<Name extends JobName> = Parameters<(typeof jobs)[Name]>[0];
export type JobResult<Name extends JobName> = Awaited<ReturnType<(typeof jobs)[Name]>>;
