import { docsPage } from "../../test/docs/support.ts";
import type { Camera } from "./camera.ts";
import { LARGE_SLIDE, withServer, writeFolder } from "./site.ts";

export async function makeExercisePicture(camera: Camera): Promise<void> {
  await withServer({ content: writeFolder(docsPage("reference/exercises.md").files) }, async (origin) => {
    const page = await camera.open(`${origin}/workshop.slide#2`, LARGE_SLIDE);
    for (const name of ["Check", "Hint"]) await page.getByRole("button", { name }).dispatchEvent("click");
    await page.locator('.current [data-state="failed"]').waitFor();
    await camera.save("exercise", await camera.capture(page, { x: 0, y: 0, width: LARGE_SLIDE.width, height: 275 }));
  });
}
