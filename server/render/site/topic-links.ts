import { namesIn } from "../../catalog/author-names.ts";
import type { Deck } from "../../deck/deck.ts";
import type { Author, Inline } from "../../deck/nodes.ts";
import { element } from "../html/elements.ts";
import { topicUrl } from "./template-data.ts";

function linkName(nodes: Inline[], name: string, url: string): Inline[] {
  return nodes.flatMap((node): Inline[] => {
    const at = node.type === "text" ? node.value.indexOf(name) : -1;
    if (node.type !== "text" || at < 0) return [node];
    const text = (value: string): Inline => ({ ...node, value });
    const html = (value: string): Inline => ({ type: "html", value, range: node.range });
    // The link lies over the name and has `data-ui`, since it is ours and not part of what the author wrote.
    const link = element("a", { href: url, "aria-label": `Documents by ${name}`, "data-ui": true }, "");
    const linked = [html('<span class="author">'), text(name), html(`${link}</span>`)];
    return [text(node.value.slice(0, at)), ...linked, text(node.value.slice(at + name.length))];
  });
}

/** Returns a copy of a deck in which each author's name links to their page. A name that is a link already stays so. */
export function linkAuthors(deck: Deck): Deck {
  const link = (author: Author): Author => {
    const [first, ...rest] = author.children;
    if (!first) return author;
    // The prefix is added later, as it is to any URL in a document.
    const addLink = (nodes: Inline[], name: string) => linkName(nodes, name, topicUrl("authors", name, { root: "/" }));
    const children = namesIn(author, deck.header.authors).reduce(addLink, first.children);
    return { ...author, children: [{ ...first, children }, ...rest] };
  };
  return { ...deck, header: { ...deck.header, authors: deck.header.authors.map(link) } };
}
