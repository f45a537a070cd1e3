import { existsSync, readdirSync, readFileSync } from "node:fs";
import { join, sep } from "node:path";
import { extensionOf } from "../../deck/deck.ts";
import { assetFolders } from "../../pages/assets.ts";
import { messageOf } from "../../util/errors.ts";
import { ASSETS } from "../offline-page.ts";
import { renderPlannedFile, type SiteBuild } from "./render-file.ts";

/**
 * Maps the site path of each style, font and script to its file on disk. Files of `-base` replace the built-in ones.
 */
function listAssetFiles(base: string | undefined): Map<string, string> {
  const files = assetFolders(base)
    .filter((folder) => existsSync(folder))
    .reverse()
    .flatMap((folder) =>
      readdirSync(folder, { recursive: true, encoding: "utf8" })
        .filter((name) => extensionOf(name) && !name.startsWith(`scripts${sep}`) && !/(^|[/\\])\./.test(name))
        .map((name) => [ASSETS + name.replaceAll(sep, "/"), join(folder, name)] as const),
    );
  return new Map(files);
}

/** Writes every file of the plan, and the assets, to the output folder. */
export async function writeSite(build: SiteBuild): Promise<void> {
  const { options, plan, output, onStart, onFailure } = build;
  const assets = listAssetFiles(options.base);
  output.prepare(new Set([...plan.files.keys(), ...assets.keys()]));
  for (const [sitePath, planned] of plan.files) {
    onStart(planned.source, plan.files.size);
    const content = await renderPlannedFile(planned, sitePath, build).catch((error: unknown) =>
      onFailure(`${planned.source}: ${messageOf(error)}`),
    );
    if (content !== undefined) output.write(sitePath, content);
  }
  for (const [sitePath, file] of assets) output.write(sitePath, readFileSync(file));
  output.save();
}
