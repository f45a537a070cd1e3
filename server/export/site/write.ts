import { setImmediate as nextTurn } from "node:timers/promises";
import { messageOf } from "../../util/errors.ts";
import { onInterruption } from "../../util/interruption.ts";
import { ReadError } from "../../util/read-file.ts";
import { listAssetFiles } from "../asset-files.ts";
import type { SiteContent } from "./output-folder.ts";
import type { PlannedFile } from "./plan.ts";
import { writePreviews } from "./previews.ts";
import { renderPlannedFile, type SiteBuild } from "./render-file.ts";

async function writePlannedFile(planned: PlannedFile, sitePath: string, build: SiteBuild): Promise<void> {
  const leaveOut = (error: unknown) => build.onFailure(`${planned.source}: ${messageOf(error)}`);
  const content = await renderPlannedFile(planned, sitePath, build).catch(leaveOut);
  if (content === undefined) return;
  await build.output.write(sitePath, content).catch((error: unknown) => {
    if (!(error instanceof ReadError)) throw error;
    leaveOut(error);
  });
}

/** Writes every file of the plan, and the assets, to the output folder. */
export async function writeSite(build: SiteBuild): Promise<void> {
  const { options, plan, output, onStart } = build;
  const ours = listAssetFiles(options.base, (asset) => asset === undefined || build.snippetAssets.has(asset));
  const assets = new Map<string, SiteContent>(build.go?.files);
  for (const [sitePath, file] of ours) assets.set(sitePath, { copyOf: file });
  await output.prepare(new Set([...plan.files.keys(), ...assets.keys()]));
  // With the digests so far, the next build need not copy those files again.
  const cancelCleanup = onInterruption(() => output.save());
  const stop = new AbortController();
  const previews = writePreviews(build, stop.signal);
  // A failure is thrown below, once the pages are written.
  const previewsEnded = previews.catch(() => {});
  try {
    const files = [...plan.files].filter(([, { kind }]) => kind !== "preview");
    for (const [sitePath, planned] of files) {
      onStart(planned.source, files.length);
      await writePlannedFile(planned, sitePath, build);
      // A signal is handled only when the event loop turns.
      await nextTurn();
    }
    for (const [sitePath, content] of assets) await output.write(sitePath, content);
    await previews;
    output.save();
  } finally {
    stop.abort();
    await previewsEnded;
    cancelCleanup();
  }
}
