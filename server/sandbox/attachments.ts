import { isCleanPath } from "../deck/paths.ts";
import { CannotRunError } from "./errors.ts";
import type { Program } from "./types.ts";

/** Maps relative paths, with forward slashes, to the bytes of files. */
export type Attachments = Map<string, Buffer>;

/** A worker takes its programs from a queue, so the sandbox does not rely on its caller for this. */
export function checkAttachmentNames({ attachments = [] }: Program): void {
  const bad = attachments.find(({ name }) => !name || !isCleanPath(name));
  if (bad) throw new CannotRunError("invalid", `The file name ${JSON.stringify(bad.name)} is not allowed.`);
}

export function decodeAttachments({ attachments = [] }: Pick<Program, "attachments">): Attachments {
  return new Map(attachments.map(({ name, base64 }) => [name, Buffer.from(base64, "base64")]));
}
