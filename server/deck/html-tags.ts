// This scanner follows the tokenizer of the HTML standard, and builds no tree. A full parser would have to be loaded
// with every `listLinks`, and could not change one attribute while leaving all other bytes as the author wrote them.

/** A part of the HTML that was scanned, by its offsets. */
export interface HtmlSpan {
  start: number;
  end: number;
}

/** Its span is that of the value with its quotes. */
export interface TagAttribute extends HtmlSpan {
  /** The name is in lower case. */
  name: string;
  /** The value is as written, without its quotes. Character references such as `&amp;` are not decoded. */
  rawValue: string;
}

export interface StartTag extends HtmlSpan {
  /** The name is in lower case. */
  name: string;
  attributes: TagAttribute[];
  /** The content of an element such as `style` or `script`, which is text and not markup. */
  rawText?: HtmlSpan;
}

const rawTextElements = new Set(["script", "style", "textarea", "title", "xmp", "iframe", "noembed", "noframes"]);

/** Matches a comment, a declaration such as the doctype, or the start of a tag up to the end of its name. */
const markupStart = /<!--(?:-?>|.*?(?:--!?>|$))|<(?:[!?]|\/(?![a-z]))[^>]*|<(\/?)([a-z][^\t\n\f\r />]*)/gis;
const attributeName = /[\t\n\f\r /]*([^\t\n\f\r />][^\t\n\f\r />=]*)?/y;
const attributeValue = /[\t\n\f\r ]*=[\t\n\f\r ]*("[^"]*"?|'[^']*'?|[^\t\n\f\r >]*)/y;

function matchAt(pattern: RegExp, html: string, index: number): RegExpExecArray | null {
  pattern.lastIndex = index;
  return pattern.exec(html);
}

/** Reads from just after a tag's name, and returns the offset of the tag's `>`, or the end of the text. */
function readAttributes(html: string, start: number, attributes: TagAttribute[]): number {
  const names = new Set<string>();
  for (let index = start; ; ) {
    const [spaceAndName = "", writtenName] = matchAt(attributeName, html, index) ?? [];
    index += spaceAndName.length;
    if (writtenName === undefined) return index;
    const [assignment = "", value = ""] = matchAt(attributeValue, html, index) ?? [];
    index += assignment.length;
    const name = writtenName.toLowerCase();
    const rawValue = /^["']/.test(value) ? value.slice(1, -1) : value;
    // Browsers use the first of two attributes that have the same name.
    if (!names.has(name)) attributes.push({ name, rawValue, start: index - value.length, end: index });
    names.add(name);
  }
}

/** Lists the start tags of some HTML, in order. Text that looks like a tag in a comment or a script is not one. */
export function findStartTags(html: string): StartTag[] {
  const tags: StartTag[] = [];
  for (let index = 0; ; ) {
    const match = matchAt(markupStart, html, index);
    if (!match) return tags;
    const [opening, slash, name] = match;
    index = match.index + opening.length;
    if (name === undefined) continue;
    const attributes: TagAttribute[] = [];
    index = readAttributes(html, index, attributes) + 1;
    if (index > html.length) return tags;
    if (slash) continue;
    const tag: StartTag = { name: name.toLowerCase(), attributes, start: match.index, end: index };
    tags.push(tag);
    // Only in SVG does `<title/>` close itself, but nobody writes it elsewhere.
    if (!rawTextElements.has(tag.name) || html.endsWith("/>", index)) continue;
    index = matchAt(new RegExp(`</${tag.name}[\\t\\n\\f\\r />]`, "gi"), html, index)?.index ?? html.length;
    tag.rawText = { start: tag.end, end: index };
  }
}

/** Returns an attribute's value in double quotes, ready to stand after its `=`. */
export function quoteAttribute(value: string): string {
  return `"${value.replaceAll("&", "&amp;").replaceAll('"', "&quot;")}"`;
}
