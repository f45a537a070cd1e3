import { strToU8, zipSync } from "fflate";

export function createZip(files: Map<string, string>): Uint8Array {
  return zipSync(Object.fromEntries(Array.from(files, ([path, text]) => [path, strToU8(text)])));
}
