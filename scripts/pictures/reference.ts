import { docsPage } from "../../test/docs/support.ts";
import type { Camera } from "./camera.ts";
import { artwork, captureSlides, LARGE_SLIDE, runSnippet, withServer, writeFolder } from "./site.ts";

const MARGIN = 28;
const themes = ["default", "dark", "editorial", "blueprint", "contrast", "go"];

/** Each row has the name of a picture, the example that it shows, and the places in that talk. */
const slidePictures: [name: string, file: string, ...places: string[]][] = [
  ["structure", "markdown.slide", "1", "2", "3", "4"],
  ["title-slide", "title.slide", "1"],
  ["highlights", "highlights.slide", "2", "3"],
  ["background", "background.slide", "2", "3"],
  ["steps", "steps.slide", "2", "2.1", "3", "3.1"],
  ["backup", "backup.slide", "2", "3"],
  ["morph", "morph.slide", "2", "2.1"],
  ["session", "session.slide", "2", "2.1"],
  ["captions", "labels.slide", "2", "3"],
  ["settings", "settings.slide", "1", "3"],
  ["classes", "classes.slide", "2", "3", "4", "5", "6", "7"],
  ["chart-kinds", "kinds.slide", "2", "3", "4", "5"],
  ["diagram-steps", "handshake.slide", "2", "2.1"],
  ["mermaid-charts", "mermaid-charts.slide", "2", "3"],
];

const firstSlidePictures = {
  code: "commands.slide",
  image: "pictures.slide",
  columns: "columns.slide",
  fence: "fences.slide",
  diff: "diff.slide",
  "diff-fence": "diff-fence.slide",
  console: "console.slide",
  cast: "cast.slide",
  legacy: "legacy.slide",
  diagnostic: "talk.slide",
  overfull: "overfull.slide",
  draft: "plan.slide",
  chart: "sales.slide",
  graphviz: "graph.slide",
  "qr-code": "qr.slide",
};

const articlePictures = {
  tables: "marks.md",
  alerts: "blocks.md",
  maths: "maths.md",
  diagram: "diagram.md",
  citations: "scholarly.article",
};

const sparse =
  "# Sparse\n\n## Why queues grow\n\n- Work arrives in bursts\n- A busy server is a slow one\n- Retries add more work\n";
const bullets = Array.from({ length: 20 }, (_, index) => `- Point number ${index + 1}\n`);

/** Makes the pictures of `docs/reference` from the examples that its pages print. */
export async function makeReferencePictures(camera: Camera): Promise<void> {
  const pages = ["format", "settings", "themes", "diagnostics", "snippets", "showing-change", "charts-and-diagrams"];
  const files: Record<string, string> = Object.assign(
    {},
    ...pages.map((name) => docsPage(`reference/${name}.md`).files),
  );
  const inTheme = (theme: string) => files["themed.slide"]?.replace("theme: dark", `theme: ${theme}`) ?? "";
  const folder = writeFolder({
    ...files,
    ...artwork,
    ...Object.fromEntries(themes.map((theme) => [`${theme}.slide`, inTheme(theme)])),
    "overfull.slide": `# Overfull\n\n## Too much to say\n\n${bullets.join("")}`,
    "grown.slide": sparse,
    "ungrown.slide": `---\ngrow: false\n---\n${sparse}`,
    "plan.slide":
      "---\ndraft: true\n---\n# Plan\n\n## Next year's plan\n\n- Hire two people\n- Move to a larger office\n",
    "acme/logo.svg": artwork["logo.svg"],
    "acme/talk.slide": inTheme("default"),
    "acme-dark/acme.css": files["acme/acme.css"] ?? "",
    "acme-dark/logo.svg": artwork["logo.svg"],
    "acme-dark/talk.slide": inTheme("dark"),
  });

  await withServer({ content: folder }, async (origin) => {
    for (const [name, file, ...places] of slidePictures) {
      await camera.save(name, ...(await captureSlides(camera, `${origin}/${file}`, places)));
    }
    for (const [name, file] of Object.entries(firstSlidePictures)) {
      await camera.save(name, await camera.capture(await camera.open(`${origin}/${file}#2`, LARGE_SLIDE)));
    }
    for (const [name, file] of Object.entries(articlePictures)) {
      await camera.save(name, await captureArticle(camera, `${origin}/${file}`));
    }
    const inThemes: Buffer[] = [];
    for (const theme of themes) inThemes.push(...(await captureSlides(camera, `${origin}/${theme}.slide`, ["2"])));
    await camera.save("themes", ...inThemes);
    const sizes = ["ungrown", "grown"].map((name) => captureSlides(camera, `${origin}/${name}.slide`, ["2"]));
    await camera.save("grow", ...(await Promise.all(sizes)).flat());
    const snippet = await runSnippet(await camera.open(`${origin}/snippet.slide#2`, LARGE_SLIDE));
    await camera.save("snippet", await camera.capture(snippet));
  });
  await withServer({ content: `${folder}/acme` }, async (origin) => {
    await camera.save("own-theme", ...(await captureSlides(camera, `${origin}/talk.slide`, ["1", "2"])));
  });
  await withServer({ content: `${folder}/acme-dark` }, async (origin) => {
    await camera.save("own-theme-dark", ...(await captureSlides(camera, `${origin}/talk.slide`, ["1", "2"])));
  });
}

/** Takes a screenshot of the text of an article, without the title and navigation above it. */
async function captureArticle(camera: Camera, url: string): Promise<Buffer> {
  const width = 640;
  const page = await camera.open(url, { width, height: 1000 });
  await page.addStyleTag({ content: `main.prose { padding-block: ${MARGIN}px !important }` });
  const text = await page.locator("main").boundingBox();
  if (!text) throw new Error(`${url} shows no text`);
  return camera.capture(page, { x: 0, y: text.y, width, height: text.height });
}
