import { parse, render } from "../../server/index.ts";
import { renderSlides, simplifyHtml } from "../parse/support.ts";

/** What the renderer makes of a document, as a witness that does not share the commands' own comparison. */
export async function renderPage(text, file) {
  const deck = await parse(text, { file });
  const html = deck.kind === "talk" ? (await renderSlides(deck)).join("\n") : await render(deck);
  // Spaces count in code, and a line end elsewhere is a space.
  const marked = html.replace(/(?<=<pre[^>]*><code>).*?(?=<\/code><\/pre>)/gs, (code) =>
    code.replace(/[ \t]+$/gm, "").replace(/<[^>]*>|\s/g, (found) => (found[0] === "<" ? found : encodeURI(found))),
  );
  return simplifyHtml(marked.replaceAll("\n", " ")).replace(
    /\[([\w-]+) at \d+\]| data-line="\d+"|[\w.]+:\d+(?=:)/g,
    "$1",
  );
}

/** Without what differs between the syntaxes and does not show: the kinds of space, lists' edges and bare links. */
export function normalizeHtml(html) {
  return html
    .replace(/<a href="[^"]*">([^<]*(?::\/\/|@)[^<]*)<\/a>/g, "$1")
    .replaceAll("&quot;", '"')
    .replace(/<\/?p>/g, " ")
    .replace(/<\/ul>\s*<ul>/g, "")
    .replace(/\s+/g, " ")
    .replace(/ ?(<\/?(?:li|ul|br|pre|h\d|div|figure|figcaption)\b[^>]*>) ?/g, "$1");
}
