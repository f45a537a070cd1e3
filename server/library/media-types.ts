import { extensionOf } from "../deck/deck.ts";

const assetTypes = new Map([
  ["css", "text/css; charset=utf-8"],
  ["js", "text/javascript; charset=utf-8"],
  ["json", "application/json"],
  ["txt", "text/plain; charset=utf-8"],
  ["svg", "image/svg+xml"],
  ["png", "image/png"],
  ["jpg", "image/jpeg"],
  ["jpeg", "image/jpeg"],
  ["gif", "image/gif"],
  ["webp", "image/webp"],
  ["avif", "image/avif"],
  ["ico", "image/x-icon"],
  ["woff2", "font/woff2"],
  ["woff", "font/woff"],
  ["ttf", "font/ttf"],
  ["otf", "font/otf"],
  ["html", "text/html; charset=utf-8"],
  ["htm", "text/html; charset=utf-8"],
  ["mjs", "text/javascript; charset=utf-8"],
  ["pdf", "application/pdf"],
  ["vtt", "text/vtt"],
  ["mp4", "video/mp4"],
  ["m4v", "video/mp4"],
  ["mov", "video/quicktime"],
  ["webm", "video/webm"],
  ["ogv", "video/ogg"],
  ["ogg", "audio/ogg"],
  ["mp3", "audio/mpeg"],
  ["wav", "audio/wav"],
]);

/** Text that a browser must be given under its own type. */
const webText = "xhtml xml xsl webmanifest map rtf ps eps csv ics".split(" ");

export function assetType(file: string): string {
  return assetTypes.get(extensionOf(file)) ?? "application/octet-stream";
}

/** Source code is shown, not downloaded, though by its extension `.ts` is a video and `.go` is unknown. */
export function isPlainText(file: string, start: Uint8Array): boolean {
  const extension = extensionOf(file);
  if (assetTypes.has(extension) || webText.includes(extension)) return false;
  return start.every((byte) => byte >= 0x20 || (byte >= 0x09 && byte <= 0x0d) || byte === 0x1b);
}
