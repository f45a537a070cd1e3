import type { LinkNode } from "../../deck/nodes.ts";
import { createTextNode } from "../markdown/inlines.ts";
import { type DocumentCommand, rejectExtraWords, requireWord, throwBadArguments } from "./command.ts";

/** A longer address gives modules that are too small to scan from a seat. */
const MAX_BYTES = 1000;
const hostName =
  /^(?![^/]*\.(slide|article|md|html?|pdf|png|jpe?g|svg)(#|\?|$))[\p{L}\d-]+(\.[\p{L}\d-]+)+([/?#:]|$)/iu;

function toAbsoluteUrl(address: string): string {
  if (hostName.test(address)) return `https://${address}`;
  if (URL.canParse(address)) return address;
  return throwBadArguments(`A phone cannot open "${address}". Give a whole address, such as https://example.com/talk.`);
}

export const qr: DocumentCommand = {
  name: "qr",
  usage: "URL",
  parse({ words: [first, ...rest], range }) {
    const { text, source } = requireWord(first, "URL");
    rejectExtraWords(rest);
    const url = toAbsoluteUrl(text);
    if (Buffer.byteLength(url) > MAX_BYTES)
      throwBadArguments(`An address of more than ${MAX_BYTES} bytes gives a code that is too fine to scan.`);
    const address = url.replace(/^https?:\/\/|^mailto:|^tel:|\/$/gi, "");
    const label = createTextNode(source, address);
    const link: LinkNode = { type: "link", url, children: [label], range: source.range };
    return [
      {
        type: "figure",
        attributes: { class: "qr-code", style: `--address-length:${address.length}` },
        children: [
          { type: "diagram", kind: "qr", value: url, range },
          { type: "caption", children: [link], range: source.range },
        ],
        range,
      },
    ];
  },
};
