import { fileURLToPath } from "node:url";
import type { Camera } from "./camera.ts";
import { runSnippet, withServer } from "./site.ts";

const content = fileURLToPath(new URL("../../slides", import.meta.url));

/** Makes the pictures that show the tour in `slides/`, which has several documents and a long talk. */
export async function makeTourPictures(camera: Camera): Promise<void> {
  await withServer({ content }, async (origin) => {
    const slide = await runSnippet(await camera.open(`${origin}/tour.slide#6.1`, { width: 896, height: 504 }));
    await camera.save("tour", await camera.capture(slide));
    const presenterView = await camera.open(`${origin}/tour.slide?view=presenter#3.1`, { width: 1152, height: 648 });
    await camera.save("presenter", await camera.capture(presenterView));
  });
}
