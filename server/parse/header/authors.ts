import type { Author, AuthorLine, Inline } from "../../deck/nodes.ts";
import { inlineText } from "../../deck/plain-text.ts";
import { type Person, personName } from "../../deck/title-block.ts";
import { parseLegacyInline } from "../legacy/inline.ts";
import { Excerpt } from "../text/excerpt.ts";

/**
 * Parses one author's lines. Mail addresses and links appear on the closing slide only, and so does every line after
 * one that holds nothing else. For `Ada`, `ada@example.com` and `London`, the title slide shows only "Ada".
 */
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

/** Makes an author of a person in the title block, whose text is `source`. The name and the organisation stay plain text. */
export function createAuthor(person: Person, source: Excerpt): Author {
  const name = personName(person);
  const { range } = source.locateInner(person.fullName ?? person.surname ?? name);
  const line = (contact: boolean, child: Inline): AuthorLine => ({
    type: "authorLine",
    contact,
    children: [child],
    range,
  });
  const texts = new Set([name, person.organization ?? name]);
  const addresses = [...person.emails, person.uri ?? ""].flatMap((text) => createAddressLink({ text, range }) ?? []);
  const children = [
    ...[...texts].map((value) => line(false, { type: "text", value, range })),
    ...addresses.map((link) => line(true, link)),
  ];
  return { type: "author", name, children, range };
}

/** Splits a line into text and links. A line is either one address, or text followed by any number of `<address>`. */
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

function createAddressLink({ text, range }: Pick<Excerpt, "text" | "range">): Inline | undefined {
  const url = addressUrl(text);
  return url ? { type: "link", url, children: [{ type: "text", value: text, range }], range } : undefined;
}

function addressUrl(text: string): string | undefined {
  if (/[\s<>]|^\[\[/.test(text)) return undefined;
  if (/^[a-z][a-z\d+.-]*:./i.test(text)) return text;
  if (/^@./.test(text)) return handleUrl(text.slice(1));
  return /.@/.test(text) ? `mailto:${text}` : undefined;
}

/** Returns the profile URL of a handle. `name@host` is in the fediverse, and a bare name is on Twitter. */
export function handleUrl(handle: string): string {
  const [name, host] = handle.split("@");
  return host ? `https://${host}/@${name}` : `https://twitter.com/${name}`;
}
