import { render } from "../../server/index.ts";
import { parseWith, simplifyHtml } from "./support.ts";

/** The text after this starts at line 6. */
export const head = '%%%\ntitle = "T"\nipr = "none"\n%%%\n\n';
export const parseLong = (text, files = {}) => parseWith(head + text, files, "book.md");
export const long = async (text, files) =>
  simplifyHtml(await render(await parseLong(text, files)))
    .replace("<h1>T</h1>", "")
    .replace(/<section[^>]*>| data-rank="\d"|<\/?span[^>]*>/g, "");
