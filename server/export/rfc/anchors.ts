import { descendantsOf, type XmlElement } from "./xml.ts";

/** xml2rfc keeps these for the anchors that it makes itself. */
const reserved = /^((section|figure|table|iref|u|name)-|(status-of-memo|copyright|toc)$)/;

/** Validators disagree on the letters beyond ASCII that an XML name may have, so those are written as their numbers. */
function toXmlName(id: string): string {
  const name = id.replace(/[^\w.-]/gu, (character) =>
    character < "\x80" ? "-" : `_${character.codePointAt(0)?.toString(16)}`,
  );
  return /^[a-z_]/i.test(name) && !reserved.test(name) ? name : `_${name}`;
}

/** Returns an XML name for an id that is not among those taken, and adds it to them. */
export function reserveAnchor(id: string, taken: Set<string>): string {
  let anchor = toXmlName(id);
  for (let count = 2; taken.has(anchor); count++) anchor = `${toXmlName(id)}-${count}`;
  taken.add(anchor);
  return anchor;
}

/** Turns the anchors, which are the document's own ids until now, into XML names. Returns the element of each id. */
export function nameAnchors(root: XmlElement, taken: Set<string>): Map<string, XmlElement> {
  const elements = new Map<string, XmlElement>();
  for (const element of descendantsOf(root)) {
    const id = element.attributes.anchor;
    if (typeof id !== "string" || id === "" || element.name.startsWith("reference")) continue;
    element.attributes.anchor = reserveAnchor(id, taken);
    if (!elements.has(id)) elements.set(id, element);
  }
  return elements;
}
