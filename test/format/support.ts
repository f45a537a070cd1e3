import { parse, render } from "../../server/index.ts";
import { brief, renderSlides } from "../parse/support.ts";

/** What the renderer makes of a document, as a witness that does not share the commands' own comparison. */
export async function page(text, file) {
  const deck = await parse(text, { file });
  const html = deck.kind === "talk" ? (await renderSlides(deck)).join("\n") : await render(deck);
  return brief(html).replace(/\[([\w-]+) at \d+\]| data-line="\d+"|[\w.]+:\d+(?=:)/g, "$1");
}

/** Without what differs between the syntaxes and does not show: the kinds of space, lists' edges and bare links. */
export function asRead(html) {
  return html
    .replace(/<a href="(?:mailto:|http:\/\/)?([^"]*)">((?:mailto:|http:\/\/)?\1)<\/a>/g, "$2")
    .replaceAll("&quot;", '"')
    .replace(/<\/?p>/g, " ")
    .replace(/<\/ul>\s*<ul>/g, "")
    .replace(/\s+/g, " ")
    .replace(/ ?(<\/?(?:li|ul|br|pre|h\d|div|figure|figcaption)\b[^>]*>) ?/g, "$1");
}
