import type { Deck } from "../../deck/deck.ts";
import { DocumentError } from "../../deck/diagnostics.ts";
import type { LinkNode, TextNode } from "../../deck/nodes.ts";
import { encodePath, folderOf, relativePath } from "../../deck/paths.ts";
import { didYouMean } from "../../deck/suggestions.ts";
import { findAll, replaceNode } from "../../deck/walk.ts";
import type { ParseContext } from "../context.ts";
import { collectTargets, createLooseSearch, linkToTarget, type ReferenceFormat } from "../long/reference-targets.ts";
import type { SyntaxExtension } from "../markdown/extension.ts";
import { createTextNode } from "../markdown/inlines.ts";

type References = Map<TextNode | LinkNode, { id: string; format: ReferenceFormat }>;

/** After one of these words, as in "see Figure (#plan)", the number alone completes the sentence. */
const endsWithName = /\b(?:sections?|chapters?|appendix|figures?|tables?|part)\s$/i;

/** A long document reports an id that it lacks, and a chapter looks for it in its book. */
function resolveInLongForm(deck: Deck, references: References, { long, file }: ParseContext): void {
  const targets = collectTargets(deck);
  const find = createLooseSearch(targets);
  const book = long?.book?.deck;
  const findInBook = createLooseSearch(book ? collectTargets(book) : new Map());
  const bookUrl = book ? encodePath(relativePath(folderOf(file), book.file)) : "";
  for (const node of findAll(deck, "link").filter(({ url }) => /^#./.test(url))) {
    const id = node.url.slice(1);
    if (node.children.length === 0) references.set(node, { id, format: "default" });
    else node.url = findInBook(id) && !find(id) ? `${bookUrl}#${findInBook(id)?.id}` : `#${find(id)?.id ?? id}`;
  }
  for (const [node, { id, format }] of references) {
    const [own, inBook] = [find(id), findInBook(id)];
    if (own) linkToTarget(node, { ...inBook, ...own }, format);
    else if (inBook) linkToTarget(node, inBook, format, bookUrl);
    // A number such as (#12) names an issue.
    else if (!long?.book && !/^\d+$/.test(id)) {
      const error = new DocumentError(
        "missing-section",
        `Nothing has the id ${id}.`,
        didYouMean(id, [...targets.keys()]),
      );
      replaceNode(node, error.at(file, node.range));
    }
  }
}

/** Turns `(#id)` into a link if the document has that id. Outside a long document, it otherwise stays as text. */
export const crossReferences: SyntaxExtension = {
  name: "cross references",
  trigger: /\(#[^\s()]/,
  setup(context) {
    if (!context.long && !/(?<!\])\(#[^\s()]+\)/.test(context.text)) return {};
    const references: References = new Map();
    context.defer((deck) => {
      if (context.long) return resolveInLongForm(deck, references, context);
      const targets = collectTargets(deck);
      for (const [node, { id }] of references) {
        const target = targets.get(id);
        if (target) linkToTarget(node, target, "title");
      }
    });
    return {
      inline: {
        pattern: context.long
          ? /\(#([\p{L}\p{N}_.:-]+)(?:,\s*use\s+(counter|title|default))?\)/u
          : /\(#([\p{L}\p{N}_.:-]+)\)/u,
        createsLink: true,
        build({ source, groups: [, id = "", written] }, previous) {
          const reference = createTextNode(source);
          const implied =
            previous?.type === "text" && endsWithName.test(previous.value.slice(-12)) ? "counter" : "default";
          references.set(reference, { id, format: (written as ReferenceFormat | undefined) || implied });
          return [reference];
        },
      },
    };
  },
};
