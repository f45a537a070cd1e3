import { execFileSync } from "node:child_process";
import { fileURLToPath } from "node:url";
import { docsPage } from "../../test/docs/support.ts";
import type { Camera } from "./camera.ts";
import { writeFolder } from "./site.ts";

const program = fileURLToPath(new URL("../../dist/present.js", import.meta.url));

/** Shows pages of the manual's example as a PDF. This needs `pdftoppm`. */
export async function makeBookPicture(camera: Camera): Promise<void> {
  const cwd = writeFolder(docsPage("reference/long-documents.md").files);
  execFileSync(process.execPath, [program, "export", "spec.md", "-o", "spec.pdf", "-no-browser-sandbox"], { cwd });
  // The example is short, so the lower half of each page is left out.
  const draw = (page: string) =>
    execFileSync("pdftoppm", ["-png", "-r", "60", "-H", "380", "-f", page, "-l", page, "spec.pdf"], { cwd });
  await camera.save("book", ...["1", "2", "4", "6"].map(draw));
}
