import { documentKind } from "../../deck/deck.ts";
import { folderOf, leavesRoot, linkedPath, nameOf } from "../../deck/paths.ts";
import { didYouMean } from "../../deck/suggestions.ts";
import { type Address, addressOf } from "../address.ts";
import { type Finding, finding } from "../finding.ts";
import type { Page } from "../page.ts";
import type { SiteResolver } from "../site.ts";
import { type UrlUse, urlUses } from "../url-uses.ts";
import type { Rule } from "./rule.ts";

/** Pictures, links and anchors that lead to nothing on this site. Other sites are never asked. */
export const links: Rule = async (page, site) => {
  const found: Finding[] = [];
  for (const use of urlUses(page)) {
    const address = addressOf(use.url, page.deck.file);
    const fault = address && (await faultOf(use, address, page, site));
    if (fault) found.push(fault);
  }
  return found;
};

async function faultOf(use: UrlUse, address: Address, page: Page, site: SiteResolver): Promise<Finding | undefined> {
  const { path, fragment } = address;
  const { file, settings } = page.deck;
  const isOwn = path === file && !settings.redirect;
  const target = isOwn ? ({ kind: "document", path } as const) : await site.target(path);
  const code = use.role === "media" ? "missing-image" : "broken-link";
  if (target.kind === "elsewhere" || target.kind === "file") return undefined;
  if (target.kind === "nothing") {
    if (mayBeOfWiderSite(use, path, site)) return undefined;
    const message = target.refusal ?? `There is ${use.role === "link" ? "nothing at" : "no file"} ${path}.`;
    return finding(code, use.place, message, target.refusal ? undefined : hintFor(use, path, page, site));
  }
  if (use.role !== "link") {
    const what = target.kind === "folder" ? "a folder" : "a document";
    return finding(code, use.place, `${target.path || "The root"} is ${what}, where a file is needed.`);
  }
  if (target.kind === "draft" && !settings.draft && !use.inNote) {
    return finding("draft-link", use.place, `${target.path} is a draft, so viewers find nothing there.`);
  }
  if (!fragment) return undefined;

  const document = target.kind === "folder" ? site.introductionOf(target.path) : target.path;
  if (!document) return finding("broken-anchor", use.place, `The listing of ${path || "/"} has no #${fragment}.`);
  const anchors = await site.anchors(document, document === file ? page : undefined);
  if (!anchors || anchors.find(fragment, address.view)) return undefined;
  const names = Array.from(anchors.named.keys(), (id) => `#${id}`);
  const isNumber = /^\d+(\.\d+)?$/.test(fragment) && anchors.showsSlides(address.view);
  const hint = isNumber ? `Its slides are 1 to ${anchors.slideCount}.` : didYouMean(`#${fragment}`, names);
  return finding("broken-anchor", use.place, `${document} has no #${fragment}.`, hint);
}

/**
 * The folder may be one part of a site, as the Go blog is of go.dev, and then `/doc/install` is none of our business.
 * So a path from the top is judged only where it is plainly ours.
 */
function mayBeOfWiderSite({ url, role }: UrlUse, path: string, site: SiteResolver): boolean {
  if (!url.startsWith("/")) return false;
  const [first = "", ...rest] = path.split("/");
  return rest.length > 0 ? !site.isFolder(first) : role === "link" && !documentKind(first);
}

function hintFor({ url, place }: UrlUse, path: string, page: Page, site: SiteResolver): string | undefined {
  if (/^\[https?:[^\]]*\]\(|^\[\[[^\]]*\]\[https?:/.test(page.textAt(place))) {
    return "The address and the label may have changed places.";
  }
  if (leavesRoot(linkedPath(page.deck.file, url) ?? "")) {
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
