import { Catalog } from "../catalog/catalog.ts";
import { readCatalog } from "../catalog/read-catalog.ts";
import { isUnpublished, isUnpublishedFolder } from "../content/drafts.ts";
import { findIntroductions } from "../content/introduction.ts";
import type { LoadContext } from "../content/load-context.ts";
import { isDocumentSource } from "../content/names.ts";
import { isPrivateExport } from "../content/private-exports.ts";
import { documentKind } from "../deck/deck.ts";
import { DocumentError } from "../deck/diagnostics.ts";
import { joinPath, nameOf } from "../deck/paths.ts";
import { urlAttribute } from "../render/html/elements.ts";
import { Anchors } from "./anchors.ts";
import { resolveLocalUrl } from "./local-url.ts";
import { SourceDocument } from "./source-document.ts";

/** What the server would send for a path, after any redirects. */
export type LinkTarget =
  | { kind: "document" | "draft" | "folder" | "file"; path: string }
  /** The path leads to another site, or to one of the server's own routes. */
  | { kind: "external" }
  | { kind: "missing"; refusal?: string };

/**
 * Tells the rules where links lead, as the server would resolve them. It reads only through the `LoadContext`, and
 * caches the anchors and the catalog.
 */
export class SiteResolver {
  readonly content: LoadContext;
  private readonly anchorsByPath = new Map<string, Promise<Anchors | undefined>>();
  private catalog: Promise<Catalog> | undefined;

  constructor(content: LoadContext) {
    this.content = content;
  }

  /** Throws a `DocumentError` when the file cannot be read. */
  async loadDocument(path: string): Promise<SourceDocument> {
    return new SourceDocument(await this.content.loadDeck(path), this.content.files.read);
  }

  /** Returns undefined when the document cannot be read. Pass `doc` if it is already loaded. */
  loadAnchors(path: string, doc?: SourceDocument): Promise<Anchors | undefined> {
    const read = async () => new Anchors(doc ?? (await this.loadDocument(path)));
    const anchors = this.anchorsByPath.get(path) ?? read().catch(() => undefined);
    this.anchorsByPath.set(path, anchors);
    return anchors;
  }

  isFolder(path: string): boolean {
    return this.content.files.isFolder(path);
  }

  /** Returns the path of the `README.md` or `index.md` that a folder's listing shows. */
  findIntroduction(folder: string): string | undefined {
    const [name] = findIntroductions(this.content.files.list(folder).files);
    return name && joinPath(folder, name);
  }

  /** Resolves a path in the same order as `http/routes/content/`. A test checks that the two agree. */
  async resolve(path: string, visited: readonly string[] = []): Promise<LinkTarget> {
    if (visited.includes(path)) return { kind: "missing", refusal: `${path} redirects in a circle.` };
    if (path.startsWith("-/")) return { kind: "external" };
    const direct = await this.findContent(path, [...visited, path]);
    if (direct.kind !== "missing" && direct.kind !== "draft") return direct;

    this.catalog ??= readCatalog(this.content).then((data) => new Catalog(data));
    const redirect = (await this.catalog).findRedirect(path);
    return redirect ? this.findContent(redirect.path, [...visited, path]) : direct;
  }

  private async findContent(path: string, visited: readonly string[]): Promise<LinkTarget> {
    if (/^\/|\/\/|\\/.test(path)) return { kind: "missing" };
    const bare = path.replace(/\/$/, "");
    const found = this.content.files.find(bare);
    if (found?.stats.isDirectory())
      return { kind: (await isUnpublishedFolder(bare, this.content)) ? "draft" : "folder", path: bare };
    if (!found || bare !== path) return { kind: "missing", refusal: this.findRefusal(bare) };
    if (isPrivateExport(path, this.content.files)) {
      return {
        kind: "missing",
        refusal: `${path} is an export that holds speaker notes or a draft, so viewers do not get it.`,
      };
    }
    if (!documentKind(path))
      return isDocumentSource(nameOf(found.realPath)) ? { kind: "missing" } : { kind: "file", path };

    const head = await this.content.loadHead(path);
    const [draft, redirect] = [head && isUnpublished(head, this.content), head?.settings.redirect];
    if (draft || !redirect) return { kind: draft ? "draft" : "document", path };
    const url = resolveLocalUrl(urlAttribute(redirect), path);
    const target = url && (await this.resolve(url.path, visited));
    // A broken redirect is reported in the document that redirects, and not at each link to that document.
    return !target || (target.kind === "missing" && !target.refusal) ? { kind: "external" } : target;
  }

  /** Returns the reason why the server refuses a path, or undefined if the file is merely missing. */
  private findRefusal(path: string): string | undefined {
    try {
      this.content.files.root.locate(path);
      return undefined;
    } catch (error) {
      return error instanceof DocumentError && error.code !== "missing-file" ? error.message : undefined;
    }
  }
}
