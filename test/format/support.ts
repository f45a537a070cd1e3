import { parse, render } from "../../server/index.ts";
import { renderSlides, simplifyHtml } from "../parse/support.ts";

/** Renders a document, to check a rewrite independently of the snapshots that `fmt` and `convert` compare. */
export async function renderPage(text, file) {
  const deck = await parse(text, { file });
  const html = deck.kind === "talk" ? (await renderSlides(deck)).join("\n") : await render(deck);
  // White space in code is significant, so it is encoded. Elsewhere a line end equals a space.
  const marked = html.replace(/(?<=<pre[^>]*><code>).*?(?=<\/code><\/pre>)/gs, (code) =>
    code.replace(/[ \t]+$/gm, "").replace(/<[^>]*>|\s/g, (found) => (found[0] === "<" ? found : encodeURI(found))),
  );
  return simplifyHtml(marked.replaceAll("\n", " ")).replace(
    /\[([\w-]+) at \d+\]| data-line="\d+"|[\w.]+:\d+(?=:)/g,
    "$1",
  );
}

/** Removes invisible differences between the syntaxes: kinds of white space, boundaries of lists, and bare links. */
export function normalizeHtml(html) {
  return html
    .replace(/<a href="[^"]*">([^<]*(?::\/\/|@)[^<]*)<\/a>/g, "$1")
    .replaceAll("&quot;", '"')
    .replace(/<\/?p>/g, " ")
    .replace(/<\/ul>\s*<ul>/g, "")
    .replace(/\s+/g, " ")
    .replace(/ ?(<\/?(?:li|ul|br|pre|h\d|div|figure|figcaption)\b[^>]*>) ?/g, "$1");
}
