import type { Author, AuthorLine, Inline } from "../../deck/nodes.ts";
import { inlineText } from "../../deck/plain-text.ts";
import { parseLegacyInline } from "../legacy/inline.ts";
import { Excerpt } from "../text/excerpt.ts";

/** The title slide shows an author's lines up to the first that is only an address. */
export function parseAuthor(lines: readonly Excerpt[]): Author {
  const children: AuthorLine[] = [];
  let inContactLines = false;
  for (const line of lines) {
    const { text, addresses } = splitAddresses(line.trim());
    inContactLines ||= !text.text;
    if (text.text) {
      children.push({
        type: "authorLine",
        contact: inContactLines,
        children: parseLegacyInline(text),
        range: text.range,
      });
    }
    for (const address of addresses) {
      children.push({ type: "authorLine", contact: true, children: [address], range: address.range });
    }
  }
  return { type: "author", name: inlineText(children[0]?.children ?? []), children, range: Excerpt.join(lines).range };
}

/** A line is one address, or text with any number of `<address>` after it. */
function splitAddresses(line: Excerpt): { text: Excerpt; addresses: Inline[] } {
  const whole = createAddressLink(line);
  if (whole) return { text: line.slice(0, 0), addresses: [whole] };
  const addresses: Inline[] = [];
  let text = line;
  while (text.text.endsWith(">") && text.text.includes("<")) {
    const open = text.text.lastIndexOf("<");
    const address = createAddressLink(text.slice(open + 1, text.text.length - 1));
    if (!address) break;
    addresses.unshift(address);
    text = text.slice(0, open).trimEnd();
  }
  return { text, addresses };
}

function createAddressLink({ text, range }: Excerpt): Inline | undefined {
  const url = addressUrl(text);
  return url ? { type: "link", url, children: [{ type: "text", value: text, range }], range } : undefined;
}

function addressUrl(text: string): string | undefined {
  if (/[\s<>]|^\[\[/.test(text)) return undefined;
  if (/^[a-z][a-z\d+.-]*:./i.test(text)) return text;
  if (/^@./.test(text)) return handleUrl(text.slice(1));
  return /.@/.test(text) ? `mailto:${text}` : undefined;
}

/** `name@host` is a handle in the fediverse. */
export function handleUrl(handle: string): string {
  const [name, host] = handle.split("@");
  return host ? `https://${host}/@${name}` : `https://twitter.com/${name}`;
}
