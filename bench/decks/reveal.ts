import { existsSync, readFileSync } from "node:fs";
import { dirname, join } from "node:path";
import type { Browser } from "playwright-core";
import { parseLooseYaml } from "../../server/parse/dialects/values.ts";
import { launchBrowser } from "../support/browser.ts";
import { installTool } from "../support/corpus.ts";
import type { ReferenceSlide, ReferenceTool } from "./reference.ts";

const library = join(installTool("reveal", ["reveal.js@5.2.1"]), "reveal.js");
let browser: Promise<Browser> | undefined;

/** Returns the settings that reveal-md would use: its defaults, the nearest `reveal-md.json`, and the front matter. */
function readDeck(repository: string, path: string) {
  const text = readFileSync(join(repository, path), "utf8").replaceAll("\r\n", "\n");
  const [block = "", frontMatter = ""] = /^---\n([\s\S]*?)\n---\n/.exec(text) ?? [];
  let folder = dirname(join(repository, path));
  while (folder !== repository && !existsSync(join(folder, "reveal-md.json"))) folder = dirname(folder);
  const file = join(folder, "reveal-md.json");
  const defaults = { separator: "\r?\n---\r?\n", verticalSeparator: "\r?\n----\r?\n" };
  const settings = {
    ...defaults,
    ...(existsSync(file) && JSON.parse(readFileSync(file, "utf8"))),
    ...parseLooseYaml(frontMatter),
  };
  return { settings, markdown: text.slice(block.length) };
}

/** This runs in the page. The Markdown plugin of reveal.js makes the slides, and no script of the deck's is loaded. */
const makeSlides = `async ({ settings, markdown }) => {
  const section = document.querySelector("section");
  const names = { separator: "data-separator", verticalSeparator: "data-separator-vertical", notesSeparator: "data-separator-notes" };
  for (const [key, name] of Object.entries(names)) if (settings[key]) section.setAttribute(name, settings[key]);
  section.firstChild.textContent = markdown;
  const root = document.querySelector(".reveal");
  await RevealMarkdown().init({ getConfig: () => ({}), getRevealElement: () => root });
  return [...root.querySelectorAll("section[data-markdown-parsed]")].map((slide) => {
    const notes = [...slide.querySelectorAll("aside.notes")].map((aside) => (aside.remove(), aside.textContent));
    const texts = document.createTreeWalker(slide, NodeFilter.SHOW_TEXT);
    // The maths plugin would draw these.
    while (texts.nextNode()) {
      const text = texts.currentNode;
      if (!text.parentElement.closest("pre, code")) text.data = text.data.replace(/\\$\\$[^$]+\\$\\$|\\$[^\\s$]([^$]*[^\\s$])?\\$(?!\\w)/g, "");
    }
    return { html: slide.innerHTML, notes: notes.join("\\n"), isHidden: slide.dataset.visibility === "hidden" };
  });
}`;

const reveal: ReferenceTool = {
  async readSlides(repository, path) {
    browser ??= launchBrowser();
    const page = await (await browser).newPage();
    await page.route("**", (route) => route.abort());
    await page.setContent(
      '<div class="reveal"><div class="slides"><section data-markdown><textarea data-template></textarea></section></div></div>',
    );
    await page.addScriptTag({ path: join(library, "plugin/markdown/markdown.js") });
    const slides: ReferenceSlide[] = await page.evaluate(
      `(${makeSlides})(${JSON.stringify(readDeck(repository, path))})`,
    );
    await page.close();
    return slides;
  },
  close: async () => (await browser)?.close(),
};

export default reveal;
