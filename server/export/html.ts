import { gzipSync } from "node:zlib";
import { linkedPath } from "../deck/paths.ts";
import { rewriteCssUrls } from "../deck/urls.ts";
import { listSnippetAssets } from "../snippets/assets.ts";
import { parseUnicodeRanges } from "../util/unicode-ranges.ts";
import { listAssetFiles } from "./asset-files.ts";
import { describeDeadSnippets } from "./dead-snippets.ts";
import { EmbeddedFiles } from "./embedded-files.ts";
import { attributeOf, HtmlDocument, remove, setAttributes, setText } from "./html-document.ts";
import type { ExportJob } from "./job.ts";
import { ASSETS, renderOfflinePage } from "./offline-page.ts";
import { describeUnsearchedFile, findResource, type Resource, readResource } from "./resources.ts";
import { listScriptedFiles, readSnippetFile, writeFileScript } from "./snippet-files.ts";

/** The page does not load the URLs of these elements, so they are not inlined. */
const linkingTags = ["a", "area", "form", "button", "blockquote", "q", "ins", "del"];

/** A page may show what its text lacks, as when a snippet prints `µs` or a style turns `é` into `É`. */
const LATIN_1 = Array.from({ length: 0x100 }, (_, point) => point);

/**
 * Removes the font faces that cover neither Latin-1 nor a character of the text. A font has a face for each alphabet,
 * and a page needs few.
 */
function removeUnusedFontFaces(css: string, text: string): string {
  const used = [...LATIN_1, ...Array.from(new Set(text), (character) => character.codePointAt(0) ?? 0)];
  return css.replace(/@font-face\{[^}]*unicode-range:([^;}]+)[^}]*\}/g, (face, ranges: string) => {
    const spans = parseUnicodeRanges(ranges);
    return spans.some(({ from, to }) => used.some((point) => point >= from && point <= to)) ? face : "";
  });
}

/** Inlines every file that a page would load, and the files that those would load in turn. */
class ResourceInliner {
  readonly embedded = new EmbeddedFiles();
  private readonly job: ExportJob;
  private readonly pageText: string;

  constructor(job: ExportJob, pageText: string) {
    this.job = job;
    this.pageText = pageText;
  }

  /**
   * Replaces a page's URLs with `data:` URLs. `importChain` lists this file and then those that load it, to stop
   * cycles.
   */
  inlinePage(page: HtmlDocument, importChain: string[]): string {
    page.rewriteUrls((url, { tag = "" }) => {
      const isAssetScript = tag === "script" && url.startsWith(`/${ASSETS}`);
      return linkingTags.includes(tag) || isAssetScript ? undefined : this.toDataUrl(url, importChain);
    });
    return page.toString();
  }

  private toDataUrl(url: string, importChain: string[]): string | undefined {
    const { warn } = this.job;
    if (/^(https?:)?\/\//i.test(url)) warn(`${url} is on another site, so it needs the network.`);
    const path = linkedPath(importChain[0] ?? "", url);
    if (path === undefined || importChain.includes(path)) return undefined;
    const resource = findResource(path, this.job);
    if (!resource) return void warn(`There is no file ${path} to put in.`);
    const fragment = /#.*/s.exec(url)?.[0] ?? "";
    const mayLoadMore = /^text\/(html|css)/.test(resource.type);
    const text = mayLoadMore ? this.inlineText(resource, [path, ...importChain]) : undefined;
    if (mayLoadMore && text === undefined) warn(describeUnsearchedFile(path));
    return `data:${resource.type.replaceAll(" ", "")};base64,${this.embedded.add(path, text ?? resource)}${fragment}`;
  }

  /** Returns a text file with the files that it loads inlined, or undefined if it is too large to read. */
  private inlineText(resource: Resource, importChain: string[]): string | undefined {
    const text = readResource(resource)?.toString();
    if (text === undefined) return undefined;
    if (resource.type.startsWith("text/html")) return this.inlinePage(new HtmlDocument(text), importChain);
    if (!resource.type.startsWith("text/css")) return text;
    const css = importChain[0]?.startsWith(ASSETS) ? removeUnusedFontFaces(text, this.pageText) : text;
    return rewriteCssUrls(css, (url) => this.toDataUrl(url, importChain));
  }

  /**
   * Inlines the built-in styles and scripts as text. As a `data:` URL, a stylesheet would have its fonts encoded twice.
   */
  inlineAssets(page: HtmlDocument): void {
    for (const element of [...page.findByTag("link"), ...page.findByTag("script")]) {
      const path = (attributeOf(element, "href") ?? attributeOf(element, "src"))?.slice(1) ?? "";
      const resource = /\.(css|js)$/.test(path) && path.startsWith(ASSETS) && findResource(path, this.job);
      const text = resource && this.inlineText(resource, [path]);
      if (typeof text !== "string") continue;
      const isScript = element.tagName === "script";
      element.tagName = isScript ? "script" : "style";
      // An inline script ignores `defer`, so only a module waits for the body to be parsed.
      const removed = { rel: undefined, href: undefined, src: undefined, defer: undefined };
      setAttributes(element, { ...removed, type: isScript ? "module" : undefined });
      // After `<!--`, a `<script` in the text would keep the element from ending.
      const safe = isScript ? text.replaceAll("<!--", "\\x3C!--") : text;
      setText(element, safe.replace(/<\/(?=script|style)/gi, "<\\/"));
    }
  }
}

/** Exports a document as a single HTML file that works offline. */
export default async function* writeOneFile(job: ExportJob): AsyncGenerator<Uint8Array> {
  const { deck, notes = false } = job;
  const page = await renderOfflinePage(deck, job, notes);
  for (const breadcrumbs of page.findByClass("breadcrumbs")) remove(breadcrumbs);
  for (const { line, message } of describeDeadSnippets(deck, job.content, { isOneFile: true }))
    job.warn(`Line ${line}: ${message}`);
  // The runtimes of Python and Go would make the file many times as large.
  const wanted: unknown[] = listSnippetAssets(deck).filter((asset) => asset !== "python" && asset !== "go");
  for (const path of listAssetFiles(job.options.base, (asset) => wanted.includes(asset)).keys())
    page.addScript({ src: `/${path}` });
  const inliner = new ResourceInliner(job, page.toString());
  inliner.inlineAssets(page);
  for (const path of listScriptedFiles(deck, job.content)) {
    const placeholder = inliner.embedded.add(path, gzipSync(await readSnippetFile(path, job.content)));
    page.addScript({ text: writeFileScript(path, placeholder) });
  }
  const html = inliner.inlinePage(page, [deck.file]);
  inliner.embedded.checkSize(html);
  yield* inliner.embedded.expand(html);
}
