// An author's `<reference>` is often written for version 2 of the vocabulary, or by eye. It is built again here, in the
// order that the schema wants.
import { DOMParser, type Element } from "@xmldom/xmldom";
import { decodeHTMLStrict } from "entities";
import { escapeXml } from "../../render/html/elements.ts";
import { type XmlElement, type XmlNode, xml } from "./xml.ts";

interface ElementRule {
  /** A `!` follows an attribute that must be there. */
  attributes?: string;
  /** The children in their order, each with `?` for at most one, `!` for exactly one, `+` for some, or else any number. */
  children?: string;
  /** The element holds text, in which these elements may be. */
  text?: string;
}

/** Is told of each element or attribute that the schema does not allow. */
type OnDrop = (what: string) => void;

const fonts = "em strong sub sup tt";

const rules: Record<string, ElementRule> = {
  referencegroup: { attributes: "anchor! target", children: "reference+" },
  reference: {
    attributes: "anchor! target quoteTitle quote-title",
    children: "front! seriesInfo refcontent format annotation",
  },
  front: { children: "title! seriesInfo author+ date? area workgroup keyword abstract?" },
  title: { attributes: "abbrev ascii", text: "" },
  author: {
    attributes: "initials surname fullname role asciiInitials asciiSurname asciiFullname",
    children: "organization? address?",
  },
  organization: { attributes: "abbrev ascii asciiAbbrev showOnFrontPage", text: "" },
  address: { children: "postal? phone? facsimile? email uri?" },
  postal: { children: "extaddr pobox street cityarea city region code sortingcode country" },
  date: { attributes: "year month day", text: "" },
  abstract: { children: "t+" },
  t: { text: `${fonts} eref` },
  seriesInfo: { attributes: "name! value! asciiName asciiValue status stream" },
  format: { attributes: "type! target octets" },
  refcontent: { text: fonts },
  annotation: { text: `${fonts} eref` },
  eref: { attributes: "target!", text: "" },
};

const allowedValues: Record<string, RegExp> = {
  role: /^editor$/,
  stream: /^(IETF|IAB|IRTF|independent|editorial)$/,
  quoteTitle: /^(true|false)$/,
  "quote-title": /^(true|false)$/,
  showOnFrontPage: /^(true|false)$/,
};

const splitRule = (rule = "") =>
  Array.from(rule.matchAll(/([\w-]+)([!?+]?)/g), ([, name = "", mark = ""]) => ({ name, mark }));
const isElement = (node: { nodeType: number }): node is Element => node.nodeType === 1;

function rebuildText(element: Element, allowed: string, drop: OnDrop): XmlNode[] {
  return Array.from(element.childNodes).flatMap((node): XmlNode[] => {
    if (isElement(node) && allowed.split(" ").includes(node.tagName)) return rebuild(node, drop);
    return node.nodeName === "#comment" ? [] : [(node.textContent ?? "").replace(/[ \t\r\n]+/g, " ")];
  });
}

function emptyElement(name: string): XmlElement {
  const needed = splitRule(rules[name]?.children).filter(({ mark }) => /[!+]/.test(mark));
  return xml(
    name,
    {},
    needed.map((part) => emptyElement(part.name)),
  );
}

function rebuild(element: Element, drop: OnDrop): XmlElement[] {
  const { tagName } = element;
  const rule = rules[tagName] ?? { text: "" };
  const result = xml(tagName);
  for (const { name, mark } of splitRule(rule.attributes)) {
    const value = element.getAttribute(name)?.trim();
    if (value && (allowedValues[name]?.test(value) ?? true)) result.attributes[name] = value;
    else if (value) drop(`${name}="${value}"`);
    else if (mark) {
      drop(`<${tagName}> without ${name}`);
      return [];
    }
  }
  if (rule.text !== undefined) return [{ ...result, children: rebuildText(element, rule.text, drop) }];
  const unused = new Set(Array.from(element.childNodes).filter(isElement));
  for (const { name, mark } of splitRule(rule.children)) {
    const found = [...unused].filter((child) => child.tagName === name).slice(0, /[!?]/.test(mark) ? 1 : undefined);
    for (const child of found) unused.delete(child);
    const children = found.flatMap((child) => rebuild(child, drop));
    if (children.length === 0 && name === "reference") return [];
    result.children.push(...(children.length === 0 && /[!+]/.test(mark) ? [emptyElement(name)] : children));
  }
  for (const child of unused) drop(`<${child.tagName}>`);
  return [result];
}

/** Returns a valid `reference` or `referencegroup`, or undefined if the XML cannot be read. */
export function rebuildReference(source: string, drop: OnDrop): XmlElement | undefined {
  // People write the entities of HTML, and a bare & in a URL.
  const escaped = source.replace(/<!\[CDATA\[.*?\]\]>|&(?:#?\w+;)?/gs, (text) =>
    text.startsWith("&") ? escapeXml(decodeHTMLStrict(text)).replaceAll("'", "&apos;") : text,
  );
  try {
    const root = new DOMParser({ onError: () => {} }).parseFromString(escaped.trim(), "text/xml").documentElement;
    return root && /^reference(group)?$/.test(root.tagName) ? rebuild(root, drop)[0] : undefined;
  } catch {
    return undefined;
  }
}
