import { type GoSource, parseGoSource } from "../../protocol/go-source.ts";
import { decodeAttachments } from "../attachments.ts";
import { sourceName } from "../languages/choose.ts";
import { go } from "../languages/table.ts";
import type { Program } from "../types.ts";

export function readGoSource(program: Program): GoSource {
  return parseGoSource(sourceName(program, go), program.body, decodeAttachments(program));
}
