import { isUnpublished } from "../../content/drafts.ts";
import { documentKind } from "../../deck/deck.ts";
import { folderOf, leavesRoot, linkedPath, nameOf } from "../../deck/paths.ts";
import { didYouMean } from "../../deck/suggestions.ts";
import { type CheckDiagnostic, createDiagnostic } from "../diagnostics.ts";
import { type LocalUrl, resolveLocalUrl } from "../local-url.ts";
import type { SiteResolver } from "../site-resolver.ts";
import type { SourceDocument } from "../source-document.ts";
import { listUrlUses, type UrlUse } from "../url-uses.ts";
import type { CheckRule } from "./rule.ts";

/** Reports pictures, links and anchors that lead to nothing on this site. URLs of other sites are never fetched. */
export const checkLinks: CheckRule = async (doc, site) => {
  const diagnostics: CheckDiagnostic[] = [];
  for (const use of listUrlUses(doc)) {
    const localUrl = resolveLocalUrl(use.url, doc.deck.file);
    const diagnostic = localUrl && (await checkUrl(use, localUrl, doc, site));
    if (diagnostic) diagnostics.push(diagnostic);
  }
  return diagnostics;
};

async function checkUrl(
  use: UrlUse,
  localUrl: LocalUrl,
  doc: SourceDocument,
  site: SiteResolver,
): Promise<CheckDiagnostic | undefined> {
  const { path, fragment } = localUrl;
  const { file, settings } = doc.deck;
  const isSelfLink = path === file && !settings.redirect;
  const target = isSelfLink ? ({ kind: "document", path } as const) : await site.resolve(path);
  const code = use.role === "media" ? "missing-image" : "broken-link";
  if (target.kind === "external" || target.kind === "file") return undefined;
  if (target.kind === "missing") {
    if (mayBelongToWiderSite(use, path, site)) return undefined;
    const message = target.refusal ?? `There is ${use.role === "link" ? "nothing at" : "no file"} ${path}.`;
    return createDiagnostic(code, use.location, message, target.refusal ? undefined : suggestFix(use, path, doc, site));
  }
  if (use.role !== "link") {
    const what = target.kind === "folder" ? "a folder" : "a document";
    return createDiagnostic(code, use.location, `${target.path || "The root"} is ${what}, where a file is needed.`);
  }
  if (target.kind === "draft" && !isUnpublished(doc.deck, site.content) && !use.inNote) {
    const isExcluded = site.content.isExcluded(target.path) || site.content.exclusions.ofFolder(target.path);
    const cause = isExcluded ? "is excluded" : site.isFolder(target.path) ? "holds only drafts" : "is a draft";
    return createDiagnostic("draft-link", use.location, `${target.path} ${cause}, so viewers find nothing there.`);
  }
  if (!fragment) return undefined;

  const targetFile = target.kind === "folder" ? site.findIntroduction(target.path) : target.path;
  if (!targetFile)
    return createDiagnostic("broken-anchor", use.location, `The listing of ${path || "/"} has no #${fragment}.`);
  const anchors = await site.loadAnchors(targetFile, targetFile === file ? doc : undefined);
  if (!anchors || anchors.find(fragment, localUrl.view)) return undefined;
  const names = Array.from(anchors.shared.keys(), (id) => `#${id}`);
  const isNumber = /^\d+(\.\d+)?$/.test(fragment) && anchors.showsSlides(localUrl.view);
  const hint = isNumber ? `Its slides are 1 to ${anchors.slideCount}.` : didYouMean(`#${fragment}`, names);
  return createDiagnostic("broken-anchor", use.location, `${targetFile} has no #${fragment}.`, hint);
}

/**
 * Tells whether a missing path may exist outside the served folder. The folder may be one part of a site, as the Go
 * blog is of go.dev, where `/doc/install` is valid. So a URL that starts with a slash is reported only when it clearly
 * points into the folder.
 */
function mayBelongToWiderSite({ url, role }: UrlUse, path: string, site: SiteResolver): boolean {
  if (!url.startsWith("/")) return false;
  const [first = "", ...rest] = path.split("/");
  return rest.length > 0 ? !site.isFolder(first) : role === "link" && !documentKind(first);
}

function suggestFix(
  { url, location }: UrlUse,
  path: string,
  doc: SourceDocument,
  site: SiteResolver,
): string | undefined {
  if (/^\[https?:[^\]]*\]\(|^\[\[[^\]]*\]\[https?:/.test(doc.textAt(location))) {
    return "The address and the label may have changed places.";
  }
  if (leavesRoot(linkedPath(doc.deck.file, url) ?? "")) {
    return "The address leaves the content root. To widen that, give -content a folder that holds both files.";
  }
  if (path.includes("\\")) return "Put / between the names of a path.";
  const { files, folders } = site.content.files.list(folderOf(path));
  const similar = didYouMean(nameOf(path), [...files, ...folders]);
  if (similar) return similar;
  if (/^[\w.+-]+@[a-z][\w-]*\.[a-z.]+$/i.test(url)) return "For a mail address, start with mailto:.";
  const looksLikeHost = /^www\.|^[a-z][\w.-]*\.(com|org|net|dev|io|edu|gov)([/#?]|$)/i.test(url);
  return looksLikeHost ? "For another site, start with https://." : undefined;
}
