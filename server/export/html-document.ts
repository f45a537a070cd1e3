import { parse, serialize, type DefaultTreeAdapterTypes as Tree, defaultTreeAdapter as tree } from "parse5";
import { rewriteAttributeUrls, rewriteCssUrls, type UrlRewriter } from "../deck/urls.ts";

export type Element = Tree.Element;

const blockTags =
  /^(p|div|h\d|ul|ol|li|dl|dt|dd|blockquote|figure|figcaption|nav|section|article|aside|header|footer|address|center|details|summary|hr)$/;
const hiddenTags = /^(script|style|template|title|button|source|noscript)$/;

export function attributeOf(element: Element, name: string): string | undefined {
  return element.attrs.find((attribute) => attribute.name === name)?.value;
}

/** An undefined value removes the attribute. */
export function setAttributes(element: Element, values: Record<string, string | undefined>): void {
  const added = Object.entries(values).flatMap(([name, value]) => (value === undefined ? [] : { name, value }));
  element.attrs = [...element.attrs.filter(({ name }) => !Object.hasOwn(values, name)), ...added];
}

/** Replaces the text of a `script` or `style` element. That text is not escaped when it is serialized. */
export function setText(element: Element, text: string): void {
  element.childNodes = [];
  tree.insertText(element, text);
}

export function remove(element: Element): void {
  tree.detachNode(element);
}

export function classesOf(element: Element): string[] {
  return attributeOf(element, "class")?.split(/\s+/) ?? [];
}

export function childElements(parent: Tree.ParentNode): Element[] {
  return parent.childNodes.filter((node) => tree.isElementNode(node));
}

export function descendants(parent: Tree.ParentNode, found: Element[] = []): Element[] {
  for (const child of childElements(parent)) {
    found.push(child);
    descendants(child, found);
  }
  return found;
}

export function textOf(node: Tree.ChildNode): string {
  if (tree.isElementNode(node)) return node.childNodes.map(textOf).join("");
  return tree.isTextNode(node) ? node.value : "";
}

export function isBlockElement({ tagName }: Element): boolean {
  return blockTags.test(tagName);
}

/** Says whether an element has nothing to show in a file that is not a web page. */
export function isHidden(element: Element): boolean {
  return hiddenTags.test(element.tagName) || attributeOf(element, "hidden") !== undefined;
}

/** Returns the URL of a picture, a video or a frame. */
export function sourceOf(element: Element): string {
  return [element, ...descendants(element)].map((each) => attributeOf(each, "src")).find(Boolean) ?? "";
}

/** A parsed HTML page, which an export edits so that it works without the server. */
export class HtmlDocument {
  readonly elements: Element[];
  private readonly document: Tree.Document;

  constructor(html: string) {
    this.document = parse(html);
    this.elements = descendants(this.document);
  }

  findByTag(tag: string): Element[] {
    return this.elements.filter(({ tagName }) => tagName === tag);
  }

  findByClass(name: string): Element[] {
    return this.elements.filter((element) => classesOf(element).includes(name));
  }

  /** Adds a script that runs before the page's own, by its URL or by its text. */
  addScript(source: { src: string } | { text: string }): void {
    const [first] = this.findByTag("script");
    if (!first?.parentNode) return;
    const script = tree.createElement("script", first.namespaceURI, []);
    if ("src" in source) setAttributes(script, source);
    else setText(script, source.text);
    tree.insertBefore(first.parentNode, script, first);
    this.elements.unshift(script);
  }

  rewriteUrls(rewrite: UrlRewriter): void {
    for (const element of this.elements) {
      for (const attribute of element.attrs) {
        attribute.value = rewriteAttributeUrls(element.tagName.toLowerCase(), attribute.name, attribute.value, rewrite);
      }
      const [text] = element.tagName === "style" ? element.childNodes : [];
      if (text && tree.isTextNode(text)) text.value = rewriteCssUrls(text.value, rewrite);
    }
  }

  toString(): string {
    return serialize(this.document);
  }
}
