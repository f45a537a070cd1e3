import { decode } from "../util/decode.ts";
import { RewriteError } from "./diagnostics.ts";

export interface DecodedFile {
  text: string;
  /** Encodes new text as this file was encoded, with its byte order mark if it had one. */
  encode(text: string): Buffer;
}

/** Gives each character its original byte, so a file in another 8-bit encoding also survives. */
function toWindows1252(text: string): Buffer {
  const byteOf = new Map<string, number>();
  for (let byte = 0x80; byte < 0xa0; byte++) byteOf.set(decode(Uint8Array.of(byte)).text, byte);
  return Buffer.from(Array.from(text, (character) => byteOf.get(character) ?? character.charCodeAt(0)));
}

/** Decodes a file for rewriting. Throws a `RewriteError` if it is not text, because saving it would lose bytes. */
export function decodeFile(bytes: Uint8Array): DecodedFile {
  const { text, encoding = "utf-8" } = decode(bytes);
  const toBytes = (content: string) => {
    if (encoding === "windows-1252") return toWindows1252(content);
    const encoded = Buffer.from(content, encoding === "utf-8" ? "utf8" : "utf16le");
    return encoding === "utf-16be" ? encoded.swap16() : encoded;
  };
  const isInvalidUtf16 = encoding.startsWith("utf-16") && !toBytes(text).equals(bytes);
  const badIndex = text.indexOf(isInvalidUtf16 ? "\uFFFD" : "\0");
  if (badIndex >= 0) {
    const cause = isInvalidUtf16
      ? "This is not valid UTF-16."
      : "There is a zero byte here, so this is not a text file.";
    throw new RewriteError(text.slice(0, badIndex).split(/\r\n?|\n/).length, cause);
  }
  const byteOrderMark = text.startsWith("\uFEFF") ? "\uFEFF" : "";
  return { text: text.slice(byteOrderMark.length), encode: (content) => toBytes(byteOrderMark + content) };
}
