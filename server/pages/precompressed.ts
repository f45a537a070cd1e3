import { readFileSync } from "node:fs";
import { packageFile } from "../util/package-files.ts";
import { digestOf } from "./response-body.ts";

export const PRECOMPRESSED_FOLDER = "dist/brotli";

/** The name comes from the content, so it is never that of an older build's file, or of one that `-base` replaces. */
export function precompressedPath(bytes: Uint8Array): string {
  return `${PRECOMPRESSED_FOLDER}/${digestOf(bytes)}.br`;
}

/** Returns the Brotli form that the build has made of these bytes, if it has. */
export function readPrecompressed(bytes: Uint8Array): Buffer | undefined {
  try {
    return readFileSync(packageFile(precompressedPath(bytes)));
  } catch {
    return undefined;
  }
}
