import { existsSync, realpathSync, statSync } from "node:fs";
import { resolve } from "node:path";
import { FileUsage } from "../../catalog/file-usage.ts";
import type { LoadContext } from "../../content/load-context.ts";
import type { PageContext } from "../../pages/page-context.ts";
import { findSiteUses } from "../../pages/site-uses.ts";
import { SITE_SETTINGS_FILE } from "../../parse/site-settings.ts";
import { CannotRunError } from "../../sandbox/errors.ts";
import type { Program } from "../../sandbox/types.ts";
import { findRunnableCode, listGoPrograms } from "../../snippets/snippet.ts";
import { messageOf, OptionsError } from "../../util/errors.ts";
import { pathInside } from "../../util/path-inside.ts";
import { createLibrary, extractDocuments, planLibrary } from "./library.ts";
import { OutputFolder } from "./output-folder.ts";
import type { SitePlan } from "./plan.ts";
import { planSite } from "./plan-content.ts";
import { planSnippetFiles } from "./plan-snippets.ts";
import { planPreview } from "./previews.ts";
import type { BuildListener } from "./render-file.ts";
import { writeSite } from "./write.ts";

export interface BuildOptions {
  /** The folder to write. */
  out: string;
  notes: boolean;
  drafts: boolean;
  /** Whether a site with Go snippets gets Go's compiler. */
  go: boolean;
}

/** Returns the output folder's path from the content root when it lies inside, since a build must not copy itself. */
function locateOutput(folder: string, out: string): string | undefined {
  if (existsSync(out) && !statSync(out).isDirectory()) throw new OptionsError(`${out} is not a folder`);
  const path = pathInside(realpathSync(folder), existsSync(out) ? realpathSync(out) : resolve(out));
  if (path === "") throw new OptionsError("The site cannot be written over its source. Give -o another folder.");
  return path;
}

/** Without Go's compiler a site still plays its recordings, so a failure here is only a notice. */
async function gatherGo(documents: string[], content: LoadContext, { onBuildingGo, onNotice }: BuildListener) {
  const programs: Program[] = [];
  for (const path of documents) {
    programs.push(...listGoPrograms(findRunnableCode(await content.loadDeck(path)), path, content.files.root));
  }
  if (programs.length === 0) return undefined;
  return (await import("./go-toolchain.ts")).shipGo(programs, onBuildingGo).catch((error: unknown) => {
    const cause = error instanceof CannotRunError ? "Go 1.18 or later is not installed" : messageOf(error);
    onNotice(`The site gets no compiler for its Go snippets: ${cause}`);
    return undefined;
  });
}

/** Writes a content root as a static site, and returns the plan of what it wrote. */
export async function buildSite(
  context: PageContext,
  options: BuildOptions,
  listener: BuildListener,
): Promise<SitePlan> {
  const { out, notes, drafts } = options;
  const { content } = context;
  const outputPath = locateOutput(content.files.root.folder, out);
  const extracts = await extractDocuments(context);
  const uses = Array.from(
    extracts,
    ([path, { uses }]) => [path, drafts && !content.isExcluded(path) ? { ...uses, isPublished: true } : uses] as const,
  );
  uses.push([SITE_SETTINGS_FILE, findSiteUses(context)]);
  const plan = await planSite(content, { usage: new FileUsage(uses, { withNotes: notes }), drafts, outputPath });
  const library = createLibrary(extracts, plan);
  planLibrary(library, plan, context.options.origin);
  const published = [...extracts].filter(([path]) => plan.sitePathOf(path));
  const snippetAssets = new Set(published.flatMap(([, extract]) => extract.snippetAssets));
  const withGo = published.flatMap(([path, extract]) => (extract.snippetAssets.includes("go") ? path : []));
  const go = options.go && withGo.length > 0 ? await gatherGo(withGo, content, listener) : undefined;
  if (!go) snippetAssets.delete("go");
  for (const [path, extract] of published)
    if (extract.snippetAssets.length > 0) await planSnippetFiles(path, content, plan);
  for (const [path, { titleSlide }] of published) {
    const leaveOut = (error: unknown) =>
      listener.onNotice(`${path}: The title slide gets no picture: ${messageOf(error)}`);
    if (titleSlide) await planPreview(titleSlide, content, plan).catch(leaveOut);
  }
  await writeSite({
    ...context,
    ...listener,
    plan,
    library,
    notes,
    snippetAssets,
    go,
    output: new OutputFolder(out),
  });
  return plan;
}
