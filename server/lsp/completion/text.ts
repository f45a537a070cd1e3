import type { RequestContext } from "../request-context.ts";
import type { Completions } from "./completions.ts";
import { completeAnchor, completeFile, completeUrl, isPicture } from "./files.ts";

/** Only this many characters before the cursor are read, which keeps the patterns fast on a very long line. */
const MAX_LOOK_BACK = 500;

/** Completes inside a link, picture, cross reference or template call. `before` is the line up to the cursor. */
export async function completeText(before: string, context: RequestContext): Promise<Completions | undefined> {
  const capture = (pattern: RegExp) => pattern.exec(before.slice(-MAX_LOOK_BACK))?.[1];
  const picture = capture(/(?:!\[[^[\]]*\]\(|\{\{-?\s*image\s+"|<img\s[^>]*src=")([^\s")]*)$/);
  if (picture !== undefined) return completeUrl(picture, context, isPicture);
  const url = capture(/(?:\]\(|\[\[|\s(?:href|src)=")([^\s")\]]*)$/);
  if (url !== undefined) return completeUrl(url, context);
  const file = capture(/\{\{-?\s*(?:code|play|raw\s+\(file)\s+"([^"]*)$/);
  if (file !== undefined) return completeFile(file, context);
  const id = capture(/\(#([^\s()]*)$/);
  return id === undefined ? undefined : completeAnchor(id, context.path, context);
}
