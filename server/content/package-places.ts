import { createHash } from "node:crypto";
import { existsSync } from "node:fs";
import type { Deck } from "../deck/deck.ts";
import type { Code } from "../deck/nodes.ts";
import { folderOf, joinPath } from "../deck/paths.ts";
import { ARCHIVES, mayImportPackages } from "../protocol/packages.ts";
import { findRuntime } from "../protocol/runtimes.ts";
import { readSources } from "./imported-modules.ts";
import type { TrackedFiles } from "./tracked-files.ts";

/** For each runtime, this is the path that shows a folder to have packages, and the extension of their archive. */
const kinds = {
  javascript: { mark: "node_modules", extension: "json" },
  python: { mark: ".venv/pyvenv.cfg", extension: "zip" },
};

/** Tells each snippet where its packages are, if any snippet in its language imports one. It may be edited to do so. */
export function placePackages(snippets: readonly Code[], deck: Deck, files: TrackedFiles): void {
  for (const [runtime, { mark, extension }] of Object.entries(kinds)) {
    const hasPackages = (folder: string) => {
      const file = files.root.absolute(joinPath(folder, mark));
      files.track(file);
      return existsSync(file);
    };
    const inRuntime = snippets.filter(({ language }) => findRuntime(language) === runtime);
    const imports = (code: Code) => [...readSources(code, files)].some(([text]) => mayImportPackages(text, runtime));
    for (const code of inRuntime.some(imports) ? inRuntime : []) {
      const folders = [...new Set([code.file ?? deck.file, deck.file].map(folderOf))].filter(hasPackages);
      const name = createHash("sha256").update(JSON.stringify(folders)).digest("hex").slice(0, 8);
      if (folders.length > 0) code.packages = { folders, archive: `${ARCHIVES}${deck.file}/${name}.${extension}` };
    }
  }
}
