import { linkedPath } from "../deck/paths.ts";
import { rewriteCssUrls } from "../deck/urls.ts";
import type { ExportJob } from "./job.ts";
import { attributeOf, Markup, remove, setAttributes, setText } from "./markup.ts";
import { ASSETS, offlinePage } from "./offline-page.ts";
import { type Resource, resourceAt } from "./resources.ts";

/** The URLs of these elements are places to go to, and nothing that the page loads. */
const linkingTags = ["a", "area", "form", "button", "blockquote", "q", "ins", "del"];

/** A font comes as a face for each alphabet, and a page needs few of them. */
function withoutUnusedFaces(css: string, text: string): string {
  const used = Array.from(new Set(text), (character) => character.codePointAt(0) ?? 0);
  return css.replace(/@font-face\{[^}]*unicode-range:([^;}]+)[^}]*\}/g, (face, ranges: string) => {
    const spans = Array.from(ranges.matchAll(/U\+([\w?]+)(?:-(\w+))?/gi), ([, from = "", to = from]) => ({
      from: Number.parseInt(from.replaceAll("?", "0"), 16),
      to: Number.parseInt(to.replaceAll("?", "f"), 16),
    }));
    return spans.some(({ from, to }) => used.some((point) => point >= from && point <= to)) ? face : "";
  });
}

/** Puts into a page all that it would load, and what that would load in turn. */
class Embedding {
  private readonly job: ExportJob;
  private readonly text: string;

  constructor(job: ExportJob, text: string) {
    this.job = job;
    this.text = text;
  }

  /** `trail` is the files that lead here, this one first. */
  page(page: Markup, trail: string[]): string {
    page.rewriteUrls((url, { tag = "" }) => {
      const isOurScript = tag === "script" && url.startsWith(`/${ASSETS}`);
      return linkingTags.includes(tag) || isOurScript ? undefined : this.dataUrl(url, trail);
    });
    return page.toString();
  }

  private dataUrl(url: string, trail: string[]): string | undefined {
    const { warn } = this.job;
    if (/^(https?:)?\/\//i.test(url)) warn(`${url} is on another site, so it needs the network.`);
    const path = linkedPath(trail[0] ?? "", url);
    if (path === undefined || trail.includes(path)) return undefined;
    const resource = resourceAt(path, this.job);
    if (!resource) return void warn(`There is no file ${path} to put in.`);
    const fragment = /#.*/s.exec(url)?.[0] ?? "";
    const bytes = Buffer.from(this.filled(resource, [path, ...trail]));
    return `data:${resource.type.replaceAll(" ", "")};base64,${bytes.toString("base64")}${fragment}`;
  }

  private filled({ bytes, type }: Resource, trail: string[]): string | Buffer {
    if (type.startsWith("text/html")) return this.page(new Markup(bytes.toString()), trail);
    if (!type.startsWith("text/css")) return bytes;
    const css = trail[0]?.startsWith(ASSETS) ? withoutUnusedFaces(bytes.toString(), this.text) : bytes.toString();
    return rewriteCssUrls(css, (url) => this.dataUrl(url, trail));
  }

  /** As text, since a stylesheet with its fonts would otherwise be encoded twice. */
  inlineOurs(page: Markup): void {
    for (const element of [...page.named("link"), ...page.named("script")]) {
      const path = (attributeOf(element, "href") ?? attributeOf(element, "src"))?.slice(1) ?? "";
      const resource = /\.(css|js)$/.test(path) && path.startsWith(ASSETS) && resourceAt(path, this.job);
      if (!resource) continue;
      const isScript = element.tagName === "script";
      element.tagName = isScript ? "script" : "style";
      // Within a page, only a module waits for the body.
      const gone = { rel: undefined, href: undefined, src: undefined, defer: undefined };
      setAttributes(element, { ...gone, type: isScript ? "module" : undefined });
      setText(element, String(this.filled(resource, [path])).replace(/<\/(?=script|style)/gi, "<\\/"));
    }
  }
}

export default async function oneFile(job: ExportJob): Promise<string> {
  const { deck, notes = false } = job;
  const page = await offlinePage(deck, job, notes);
  for (const trail of page.withClass("breadcrumbs")) remove(trail);
  const embedding = new Embedding(job, page.toString());
  embedding.inlineOurs(page);
  return embedding.page(page, [deck.file]);
}
