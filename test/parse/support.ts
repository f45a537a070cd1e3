import { expect, test } from "vitest";
import { childLists } from "../../server/deck/walk.ts";
import { parse, render } from "../../server/index.ts";
import { DeckRenderer } from "../../server/render/document/renderer.ts";
import { slidesHtml } from "../../server/render/document/slides.ts";

export function parseWith(text, files = {}, file = "talk.slide") {
  return parse(text, { file, read: (path) => files[path] });
}

/** Strips the markup that every example would repeat, and the output of other libraries. */
export function simplifyHtml(html) {
  return html
    .replace(
      /<span class="diagnostic"[^>]*data-line="(\d+)" data-code="([\w-]+)"><span.*?<\/span>[^<]*(<span class="hint">[^<]*<\/span>)?<\/span>/g,
      "[$2 at $1]",
    )
    .replace(/<math.*?<annotation[^>]*>(.*?)<\/annotation>.*?<\/math>/gs, "<math>$1</math>")
    .replace(/<span class="formula[^"]*">(.*?)<\/span>/gs, "$1")
    .replace(/<span class="t-\w+">(.*?)<\/span>/g, "$1")
    .replace(/<span class="callout" data-number="(\d+)".*?<\/span>/g, "(callout $1)")
    .replace(/<span class="pause".*?<\/span>/g, "(pause)")
    .replace(/<div class="code"[^>]*>(<pre[^>]*>)<code>(.*?)<\/code><\/pre><\/div>/gs, "$1$2</pre>")
    .replace(/<a class="anchor".*?<\/a>|<span id="TOC_[\d.]+"><\/span>|<\/?section>/g, "")
    .replace(/ target="_blank" rel="noopener"| loading="lazy"| role="note"| data-ui(="")?/g, "")
    .replace(/<pre.*?<\/pre>|\n+(?=<|\(pause|\[[\w-]+ at|$)|(?<=>|\(pause\))\n+/gs, (found) =>
      found[0] === "<" ? found : "",
    );
}

/** Returns the `article` element of each slide, as a viewer gets it. */
export async function renderSlides(deck) {
  return slidesHtml(
    await new DeckRenderer(deck, { layout: "slides", play: false }).prepare(childLists(deck).flat()),
    false,
  );
}

/** Returns the content of each slide, including the title and closing slides. */
export async function renderSlideContents(text, files) {
  const slides = await renderSlides(await parseWith(text, files));
  return slides.map((slide) =>
    simplifyHtml(/<div class="content"[^>]*>(.*)<\/div><div class="footer"/s.exec(slide)[1]),
  );
}

/** Renders the body of a document whose first slide holds this text, starting at line 5. */
async function renderBody(header, text, files) {
  const slides = await renderSlideContents(header + text, files);
  return slides.slice(1, -1).join(" | ").replace("<h2>S</h2>", "");
}

export const markdown = (text, files) => renderBody("# T\n\n## S\n\n", text, files);
export const legacy = (text, files) => renderBody("T\n\n* S\n\n", text, files);

export async function plain(text, files) {
  return simplifyHtml(await render(await parseWith(text, files, "page.md")));
}

/** Defines a test for each `[input, output]` pair. */
export function testPairs(convert, rows, files) {
  test.each(rows)("%j", async (input, output) => expect(await convert(input, files)).toBe(output));
}
