import { encodePath } from "../../deck/paths.ts";
import type { Site } from "./views.ts";

/** Returns a link to the root, and to each folder down to this one. */
export function breadcrumbs(folder: string, { root, title }: Site): { name: string; url: string }[] {
  const names = folder ? folder.split("/") : [];
  const below = names.map((name, index) => ({
    name,
    url: `${root}${encodePath(names.slice(0, index + 1).join("/"))}/`,
  }));
  return [{ name: title, url: root }, ...below];
}
