import type { Subject } from "../subject.ts";
import { anchorOffer, fileOffer, isPicture, urlOffer } from "./files.ts";
import type { Offer } from "./offer.ts";

/** Enough for any link, and it keeps the patterns quick on a very long line. */
const LOOK_BACK = 500;

/** Within a link, a picture, a cross reference or a template call. `before` is the line up to the cursor. */
export async function textOffer(before: string, subject: Subject): Promise<Offer | undefined> {
  const after = (pattern: RegExp) => pattern.exec(before.slice(-LOOK_BACK))?.[1];
  const picture = after(/(?:!\[[^[\]]*\]\(|\{\{-?\s*image\s+"|<img\s[^>]*src=")([^\s")]*)$/);
  if (picture !== undefined) return urlOffer(picture, subject, isPicture);
  const url = after(/(?:\]\(|\[\[|\s(?:href|src)=")([^\s")\]]*)$/);
  if (url !== undefined) return urlOffer(url, subject);
  const file = after(/\{\{-?\s*(?:code|play|raw\s+\(file)\s+"([^"]*)$/);
  if (file !== undefined) return fileOffer(file, subject);
  const id = after(/\(#([^\s()]*)$/);
  return id === undefined ? undefined : anchorOffer(id, subject.path, subject);
}
