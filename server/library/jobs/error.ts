import { encodePath } from "../../deck/paths.ts";
import { breadcrumbs } from "../../render/breadcrumbs.ts";
import { siteData } from "../../render/views.ts";
import { HTML, type Packed, pack } from "../packed.ts";
import type { Desk } from "../workshop.ts";

export interface ErrorText {
  title: string;
  message: string;
  /** Paths from the root. */
  suggestions?: string[];
}

export async function error({ title, message, suggestions = [] }: ErrorText, desk: Desk): Promise<Packed> {
  const site = await desk.site();
  const links = suggestions.map((path) => ({ name: path, url: site.root + encodePath(path) }));
  const data = { ...siteData(site), breadcrumbs: breadcrumbs("", site), title, message, suggestions: links };
  return pack(site.views.error(data), HTML);
}
