import type { Deck } from "../../deck/deck.ts";
import type { Range } from "../../deck/range.ts";
import type { LinkSpan, Prose } from "../prose/model.ts";
import type { Bibliography } from "./bibliography.ts";
import type { XmlElement } from "./xml.ts";

/** What the parts of one RFC XML file share while it is built. */
export interface RfcContext {
  deck: Deck;
  warn: Prose["warn"];
  /** Finds a value in the title block, whose parsed form keeps no places. */
  locateValue(value: string): Range;
  bibliography: Bibliography;
  /** The links within the document. They get their targets once all anchors are known. */
  links: Map<XmlElement, LinkSpan>;
  /** Maps an id whose block has no element of its own to the element that stands for it. */
  aliases: Map<string, XmlElement>;
  /** The labels of the footnotes, in the order of their first use. */
  footnotes: Set<string>;
}

/** Makes an id lead to an element, which may have an anchor already. */
export function addAnchor(element: XmlElement | undefined, id: string | undefined, { aliases }: RfcContext): void {
  if (!id || !element) return;
  if (element.attributes.anchor) aliases.set(id, element);
  else element.attributes.anchor = id;
}
