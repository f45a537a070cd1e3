export type Input = string | Uint8Array;

export type Encoding = "utf-8" | "utf-16le" | "utf-16be" | "windows-1252";

export interface DecodedText {
  /** The byte order mark and the line ends are still in it. */
  text: string;
  /** This is absent when the input was a string. */
  encoding?: Encoding;
}

const utf8Sequence = /[\xc2-\xdf][\x80-\xbf]|[\xe0-\xef][\x80-\xbf]{2}|[\xf0-\xf4][\x80-\xbf]{3}/g;
const sequenceOrStray = new RegExp(`${utf8Sequence.source}|[\\x80-\\x9f]`, "g");

// These are the characters of the bytes 0x80 to 0x9f. Some releases of Node decode "windows-1252" as Latin-1, which lacks these.
const windowsExtras = "€\x81‚ƒ„…†‡ˆ‰Š‹Œ\x8dŽ\x8f\x90‘’“”•–—˜™š›œ\x9džŸ";

const strictUtf8 = new TextDecoder("utf-8", { fatal: true, ignoreBOM: true });

/** Detects the encoding of a file's bytes, and decodes them. */
export function decode(input: Input): DecodedText {
  if (typeof input === "string") return { text: input };
  const encoding = detectUtf16(input) ?? "utf-8";
  try {
    const decoder = encoding === "utf-8" ? strictUtf8 : new TextDecoder(encoding, { ignoreBOM: true });
    return { text: decoder.decode(input), encoding };
  } catch {
    return decodeEightBit(toLatin1(input));
  }
}

/** Removes the byte order mark, and makes every line end a `\n`. */
export function normalizeLineEnds(text: string): string {
  const unmarked = text.startsWith("\uFEFF") ? text.slice(1) : text;
  return unmarked.includes("\r") ? unmarked.replace(/\r\n?/g, "\n") : unmarked;
}

export function decodeAndNormalize(input: Input): string {
  return normalizeLineEnds(decode(input).text);
}

function detectUtf16(bytes: Uint8Array): Encoding | undefined {
  if (bytes[0] === 0xff && bytes[1] === 0xfe) return "utf-16le";
  if (bytes[0] === 0xfe && bytes[1] === 0xff) return "utf-16be";
  // Without a byte order mark, UTF-16 shows in the zero bytes of spaces and line ends.
  const head = bytes.subarray(0, 512);
  if (!head.includes(0)) return undefined;
  const zerosAt = (parity: number) => head.filter((byte, index) => byte === 0 && index % 2 === parity).length;
  const [even, odd] = [zerosAt(0), zerosAt(1)];
  if (Math.max(even, odd) < head.length / 16) return undefined;
  return odd > even ? "utf-16le" : "utf-16be";
}

/** Browsers run this file too, so it does without `Buffer`. */
function toLatin1(bytes: Uint8Array): string {
  let text = "";
  for (let at = 0; at < bytes.length; at += 8192) text += String.fromCharCode(...bytes.subarray(at, at + 8192));
  return text;
}

const utf8 = new TextDecoder("utf-8", { ignoreBOM: true });
const decodeSequence = (bytes: string) => utf8.decode(Uint8Array.from(bytes, (byte) => byte.charCodeAt(0)));

/** Decodes Windows-1252, or UTF-8 into which a few Windows-1252 bytes were pasted. */
function decodeEightBit(bytes: string): DecodedText {
  const strays = bytes.replace(utf8Sequence, "").replace(/[^\x80-\xff]/g, "").length;
  const mostlyUtf8 = (bytes.match(utf8Sequence)?.length ?? 0) >= strays;
  const text = bytes.replace(mostlyUtf8 ? sequenceOrStray : /[\x80-\x9f]/g, (found) =>
    found.length > 1 ? decodeSequence(found) : windowsExtras.charAt(found.charCodeAt(0) - 0x80),
  );
  return { text, encoding: mostlyUtf8 ? "utf-8" : "windows-1252" };
}
