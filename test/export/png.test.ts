import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { imageSize } from "image-size";
import { expect, test } from "vitest";
import { loadRasterizer, rasterize } from "../../server/preview/rasterize.ts";
import { startApp } from "../support/app.ts";
import { isMissing } from "../support/programs.ts";
import { runPresent } from "../support/server.ts";

/** Counts the white pixels of a picture at a quarter of its width. */
function countWhite(png) {
  const image = `<image width="1920" height="1080" href="data:image/png;base64,${png.toString("base64")}"/>`;
  const svg = `<svg xmlns="http://www.w3.org/2000/svg" width="1920" height="1080">${image}</svg>`;
  return rasterize(svg, { width: 480 }, ({ pixels }) => pixels.filter((red, at) => at % 4 === 0 && red > 240).length);
}

test.skipIf(isMissing("chromium"))(
  "each slide and step is a numbered picture, and a draft's stay private",
  async () => {
    const { folder, get, getAsViewer } = await startApp({
      "a.slide":
        "---\ndraft: true\n---\n# Title\n\n## Dark\n\n.background black.svg\n\nEarly\n\n.pause\n\n**Later words**\n",
      "b.article": "# Essay\n\n## Part\n\nProse\n",
      "black.svg": '<svg xmlns="http://www.w3.org/2000/svg" width="16" height="9"><path d="M0 0H16V9H0z"/></svg>',
    });
    const { status, stdout } = await runPresent(["export", "a.slide", "-steps", "-o", "a.png"], { cwd: folder });
    expect([status, stdout]).toEqual([0, "Wrote 4 pictures, a-01.png to a-03.png\n"]);
    const names = readdirSync(folder).filter((name) => name.endsWith(".png"));
    expect(names).toEqual(["a-01.png", "a-02-1.png", "a-02-2.png", "a-03.png"]);
    const pictures = names.map((name) => readFileSync(join(folder, name)));
    expect(imageSize(pictures[0])).toMatchObject({ width: 1920, height: 1080 });

    await loadRasterizer();
    const [title, early, later] = pictures.map(countWhite);
    expect(early, "the text on the black picture is white").toBeGreaterThan(20);
    expect(later).toBeGreaterThan(early);
    expect(title).toBeGreaterThan(50 * later);
    await get("/a-01.png").expect(200);
    await getAsViewer("/a-01.png").expect(404);

    const article = await runPresent(["export", "b.article", "-o", "b.png"], { cwd: folder });
    expect(article.stderr).toContain("b.article is an article, and has no slides");
  },
);
