import { existsSync, realpathSync, statSync } from "node:fs";
import { resolve } from "node:path";
import { FileUsage } from "../../catalog/file-usage.ts";
import type { PageContext } from "../../pages/page-context.ts";
import { findSiteUses } from "../../pages/site-uses.ts";
import { SITE_SETTINGS_FILE } from "../../parse/site-settings.ts";
import { OptionsError } from "../../util/errors.ts";
import { pathInside } from "../../util/path-inside.ts";
import { createLibrary, extractDocuments, planLibrary } from "./library.ts";
import { OutputFolder } from "./output-folder.ts";
import type { SitePlan } from "./plan.ts";
import { planSite } from "./plan-content.ts";
import { planSnippetFiles } from "./plan-snippets.ts";
import type { BuildListener } from "./render-file.ts";
import { writeSite } from "./write.ts";

export interface BuildOptions {
  /** The folder to write. */
  out: string;
  notes: boolean;
  drafts: boolean;
}

/** Returns the output folder's path from the content root when it lies inside, since a build must not copy itself. */
function locateOutput(folder: string, out: string): string | undefined {
  if (existsSync(out) && !statSync(out).isDirectory()) throw new OptionsError(`${out} is not a folder`);
  const path = pathInside(realpathSync(folder), existsSync(out) ? realpathSync(out) : resolve(out));
  if (path === "") throw new OptionsError("The site cannot be written over its source. Give -o another folder.");
  return path;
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
  const needed = [...extracts].flatMap(([path, { snippetAssets }]) => (plan.sitePathOf(path) ? snippetAssets : []));
  for (const [path, { snippetAssets }] of extracts)
    if (snippetAssets.length > 0 && plan.sitePathOf(path)) await planSnippetFiles(path, content, plan, notes);
  await writeSite({
    ...context,
    ...listener,
    plan,
    library,
    notes,
    snippetAssets: new Set(needed),
    output: new OutputFolder(out),
  });
  return plan;
}
