export type Input = string | Uint8Array;

export type Encoding = "utf-8" | "utf-16le" | "utf-16be" | "windows-1252";

export interface Decoded {
  /** With its byte order mark and line ends as they were. */
  text: string;
  /** Undefined when the input was text already. */
  encoding?: Encoding;
}

const utf8Sequence = /[\xc2-\xdf][\x80-\xbf]|[\xe0-\xef][\x80-\xbf]{2}|[\xf0-\xf4][\x80-\xbf]{3}/g;
const sequenceOrStray = new RegExp(`${utf8Sequence.source}|[\\x80-\\x9f]`, "g");

// Bytes 0x80 to 0x9f. Some releases of Node decode "windows-1252" as Latin-1, which lacks these.
const windowsExtras = "€\x81‚ƒ„…†‡ˆ‰Š‹Œ\x8dŽ\x8f\x90‘’“”•–—˜™š›œ\x9džŸ";

export function decode(input: Input): Decoded {
  if (typeof input === "string") return { text: input };
  const encoding = utf16Order(input) ?? "utf-8";
  try {
    const text = new TextDecoder(encoding, { fatal: encoding === "utf-8", ignoreBOM: true }).decode(input);
    return { text, encoding };
  } catch {
    return decodeEightBit(Buffer.from(input).toString("latin1"));
  }
}

/** The text with no byte order mark, and with `\n` for every line end. */
export function normalize(text: string): string {
  return text.replace(/^\uFEFF/, "").replace(/\r\n?/g, "\n");
}

export function cleanText(input: Input): string {
  return normalize(decode(input).text);
}

function utf16Order(bytes: Uint8Array): Encoding | undefined {
  if (bytes[0] === 0xff && bytes[1] === 0xfe) return "utf-16le";
  if (bytes[0] === 0xfe && bytes[1] === 0xff) return "utf-16be";
  // With no mark, the zero halves of spaces and line ends give it away.
  const head = bytes.subarray(0, 512);
  if (!head.includes(0)) return undefined;
  const zerosAt = (parity: number) => head.filter((byte, index) => byte === 0 && index % 2 === parity).length;
  const [even, odd] = [zerosAt(0), zerosAt(1)];
  if (Math.max(even, odd) < head.length / 16) return undefined;
  return odd > even ? "utf-16le" : "utf-16be";
}

/** Windows-1252, or UTF-8 into which a few such bytes were pasted. */
function decodeEightBit(bytes: string): Decoded {
  const strays = bytes.replace(utf8Sequence, "").replace(/[^\x80-\xff]/g, "").length;
  const mostlyUtf8 = (bytes.match(utf8Sequence)?.length ?? 0) >= strays;
  const text = bytes.replace(mostlyUtf8 ? sequenceOrStray : /[\x80-\x9f]/g, (found) =>
    found.length > 1 ? Buffer.from(found, "latin1").toString() : windowsExtras.charAt(found.charCodeAt(0) - 0x80),
  );
  return { text, encoding: mostlyUtf8 ? "utf-8" : "windows-1252" };
}
