import { readdirSync, readFileSync, statSync } from "node:fs";
import { join } from "node:path";
import { imageSize } from "image-size";
import { describe, expect, test } from "vitest";
import { paintOf } from "../../server/preview/css-values.ts";
import { loadRasterizer, rasterize } from "../../server/preview/rasterize.ts";
import { createExif, createJpeg, createPng } from "../export/pictures.ts";
import { picture } from "../export/support.ts";
import { startApp } from "../support/app.ts";
import { isBrowserMissing, useBrowser } from "../support/browser.ts";
import { createTempFolder, writeFiles } from "../support/folder.ts";
import { runPresent } from "../support/server.ts";

const talk = (settings, title, body = "") =>
  `---\n${settings}\n---\n# ${title}\nWhat to do about it\n14 Mar 2026\n\nAda Park\nExample Ltd\n\n${body}\n\n## One\n\nText\n`;

/** Returns a picture's pixels at a small size, at which only its layout and its colours are left. */
async function shrink(bytes) {
  await loadRasterizer();
  const href = `data:image/${imageSize(bytes).type};base64,${bytes.toString("base64")}`;
  const image = `<image width="1244" height="700" preserveAspectRatio="none" filter="url(#b)" href="${href}"/>`;
  const blur = '<filter id="b"><feGaussianBlur stdDeviation="6"/></filter>';
  const svg = `<svg xmlns="http://www.w3.org/2000/svg" width="1244" height="700">${blur}${image}</svg>`;
  return rasterize(svg, { width: 311 }, ({ pixels }) => pixels);
}

describe.skipIf(isBrowserMissing)("the picture of a title slide", () => {
  const open = useBrowser();

  test("looks like the slide in a browser", async () => {
    const talks = {
      "default.slide": talk("footer: SysConf", "Why your queue is slow, and what a patient engineer can do"),
      "editorial.slide": talk("theme: editorial", "Queues {.split .right}", ".image turned.jpg"),
      "blueprint.slide": talk("theme: blueprint", "Queues"),
      "hebrew.slide": talk("lang: he", "Queues"),
      "company.slide": talk("theme: dark\ncss: acme.css", "Queues"),
      "cover.slide": talk("theme: default", "Queues {.cover}", ".image p.png"),
      "background.slide": talk("theme: default", "Queues {.centered}", ".background p.png"),
    };
    const { origin, get } = await startApp({
      ...talks,
      "acme.css": `:root { --logo: url("/logo.svg"); --accent: #b3321b; --heading: #3b1209;
        --title-background: linear-gradient(to right, #fff7f2 90%, var(--accent) 0) }`,
      "logo.svg": picture,
      "p.png": createPng(),
      "turned.jpg": createJpeg(createExif(5, "II")),
    });
    const page = await open("about:blank", { viewport: { width: 1244, height: 700 } });
    for (const name of Object.keys(talks)) {
      const drawn = get(`/-/preview/${name}`).then(({ body }) => shrink(body));
      await page.goto(`${origin}/${name}`);
      await page.waitForSelector(".current:is(:not(.has-background), [data-backdrop])");
      await page.evaluate(() => document.fonts.ready);
      const real = await shrink(await page.screenshot({ style: "body > :not(main) { display: none !important }" }));
      const differing = (await drawn).filter((value, index) => Math.abs(value - real[index]) > 48);
      expect.soft(differing.length / real.length, name).toBeLessThan(0.002);
    }
  });
});

test("lists and link previews name one picture, which only a talk's readers get", async () => {
  const files = {
    "é 1/a.slide": talk("aspect: 4:3", "Alpha <b>& \u{10900}</b>", ".background missing.png"),
    "photo.slide": talk("theme: dark", "Photo {.cover}", ".image p.jpg"),
    "p.jpg": createJpeg(createExif(1, "II")),
    "draft.slide": talk("draft: true", "Secret"),
    "b.article": "# Beta\n\n## Part\n\nText\n",
  };
  const { get, getAsViewer, folder } = await startApp(files, { url: "https://example.test/in", presenter: "local" });
  const url = "/in/-/preview/%C3%A9%201/a.slide";
  const listed = (await get("/in/-/documents")).text.match(/(?<=class="preview" src=")[^"]*/g);
  expect(listed.sort()).toEqual([url, "/in/-/preview/photo.slide"]);
  expect((await get("/in/%C3%A9%201/a.slide")).text).toContain(`"og:image" content="https://example.test${url}"`);

  const { body, headers } = await getAsViewer(url).expect("content-type", "image/png");
  expect(imageSize(body)).toMatchObject({ type: "png", width: 1200, height: 900 });
  await getAsViewer(url).set("if-none-match", headers.etag).expect(304);
  writeFiles(folder, { "é 1/a.slide": talk("aspect: 4:3", "Changed") });
  await expect.poll(async () => (await get(url).set("if-none-match", headers.etag)).status).toBe(200);
  const photo = await get("/in/-/preview/photo.slide").expect("content-type", "image/jpeg");
  expect(imageSize(photo.body)).toMatchObject({ type: "jpg", width: 1200, height: 675 });

  await get("/in/-/preview/draft.slide")
    .expect(200)
    .expect("cache-control", /private/);
  for (const path of ["draft.slide", "b.article", "p.jpg", "none.slide"])
    await getAsViewer(`/in/-/preview/${path}`).expect(404);
});

test("a static site has the pictures of its published talks, and renders only those that change", async () => {
  const talks = Object.fromEntries([..."abcdef"].map((name) => [`in/${name}.slide`, `# Talk ${name}\n\n## One\n`]));
  const cwd = createTempFolder({ ...talks, "in/draft.slide": talk("draft: true", "Secret") });
  const build = async () => {
    const result = await runPresent(["build", "in", "-o", "out", "-url", "https://example.test/in"], { cwd });
    expect(result.status).toBe(0);
    const folder = join(cwd, "out/-/preview");
    return readdirSync(folder).map((name) => ({ name, time: statSync(join(folder, name)).mtimeMs }));
  };
  const [first, ...others] = await build();
  expect(others).toHaveLength(5);
  expect(imageSize(readFileSync(join(cwd, "out/-/preview", first.name))).width).toBe(1200);
  const read = (name) => readFileSync(join(cwd, "out", name), "utf8");
  expect(read("index.html")).toContain(`src="-/preview/${first.name}"`);
  expect(read("a.slide.html")).toContain(`content="https://example.test/in/-/preview/${first.name}"`);

  writeFiles(cwd, { "in/a.slide": "# Changed\n\n## One\n" });
  const [changed, ...kept] = await build();
  expect(changed.name).not.toBe(first.name);
  expect(kept).toEqual(others);
});

test("the first front page of a small folder is whole, with folders of pictures after the talks", async () => {
  const talks = Object.fromEntries(
    Array.from({ length: 40 }, (_, n) => [`content/2027/${n}.slide`, "# T\n\n## One\n"]),
  );
  const assets = { "content/art/p.svg": picture, "content/art/README.md": "# Art\n" };
  const { get } = await startApp(
    { ...talks, ...assets, "content/a.slide": "# A\n\n## One\n" },
    { contentPath: "content" },
  );
  expect((await get("/")).text).toMatch(/<title>Talks<.*All 4\d documents.*"\.\/2027\/".*"\.\/a\.slide".*"\.\/art\/"/s);
});

test.each([
  ["color-mix(in srgb, var(--red) 25%, transparent)", "rgba(255, 0, 0, 0.25)"],
  ["var(--missing, rgb(0 0 255))", "rgb(0, 0, 255)"],
  ["var(--color)".repeat(50), "none"],
  ['"/><image href="x', "none"],
])("the colour %s is drawn as %s", (value, paint) => {
  expect(paintOf("color", new Map(Object.entries({ color: value, red: "red" })))).toBe(paint);
});
