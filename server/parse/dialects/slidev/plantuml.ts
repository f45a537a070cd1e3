import { deflateRawSync } from "node:zlib";

const digits = "0123456789ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz-_";
const base64Digits = "ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz0123456789+/";

/** Returns the address of a diagram's picture. A PlantUML server takes deflated text, in Base64 with digits of its own. */
export function toPlantUmlUrl(source: string, server: unknown): string {
  const encoded = deflateRawSync(source.trim()).toString("base64");
  const name = encoded.replace(/./g, (digit) => digits[base64Digits.indexOf(digit)] ?? "0");
  return `${typeof server === "string" ? server : "https://www.plantuml.com/plantuml"}/svg/${name}`;
}
