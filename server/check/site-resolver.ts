import { Catalog } from "../catalog/catalog.ts";
import { readCatalog } from "../catalog/read-catalog.ts";
import { findIntroductions } from "../content/introduction.ts";
import type { LoadContext } from "../content/load-context.ts";
import { isDocumentSource } from "../content/names.ts";
import { documentKind } from "../deck/deck.ts";
import { DocumentError } from "../deck/diagnostics.ts";
import { joinPath, nameOf } from "../deck/paths.ts";
import { urlAttribute } from "../render/html/elements.ts";
import { Anchors } from "./anchors.ts";
import { resolveLocalUrl } from "./local-url.ts";
import { SourceDocument } from "./source-document.ts";

/** What the server answers a path with, once redirects are followed. */
export type LinkTarget =
  | { kind: "document" | "draft" | "folder" | "file"; path: string }
  /** Another site, or a route of the server's own. */
  | { kind: "elsewhere" }
  | { kind: "nothing"; refusal?: string };

/** The content root as rules ask about it. All reading goes through the desk, and each answer is worked out once. */
export class SiteResolver {
  readonly content: LoadContext;
  private readonly anchorsByPath = new Map<string, Promise<Anchors | undefined>>();
  private catalog: Promise<Catalog> | undefined;

  constructor(content: LoadContext) {
    this.content = content;
  }

  /** Throws a `Mistake` when the file cannot be read. */
  async loadDocument(path: string): Promise<SourceDocument> {
    return new SourceDocument(await this.content.loadDeck(path), this.content.files.read);
  }

  /** Undefined when the document cannot be read. */
  loadAnchors(path: string, doc?: SourceDocument): Promise<Anchors | undefined> {
    const read = async () => new Anchors(doc ?? (await this.loadDocument(path)));
    const anchors = this.anchorsByPath.get(path) ?? read().catch(() => undefined);
    this.anchorsByPath.set(path, anchors);
    return anchors;
  }

  isFolder(path: string): boolean {
    return this.content.files.isFolder(path);
  }

  /** The document that a folder's listing shows. */
  findIntroduction(folder: string): string | undefined {
    const [name] = findIntroductions(this.content.files.list(folder).files);
    return name && joinPath(folder, name);
  }

  /** In the order of `http/routes/content/`. A test holds the two to the same answers. */
  async resolve(path: string, visited: readonly string[] = []): Promise<LinkTarget> {
    if (visited.includes(path)) return { kind: "nothing", refusal: `${path} redirects in a circle.` };
    if (path.startsWith("-/")) return { kind: "elsewhere" };
    const direct = await this.findContent(path, [...visited, path]);
    if (direct.kind !== "nothing" && direct.kind !== "draft") return direct;

    this.catalog ??= readCatalog(this.content).then((data) => new Catalog(data));
    const redirect = (await this.catalog).findRedirect(path);
    return redirect ? this.findContent(redirect.path, [...visited, path]) : direct;
  }

  private async findContent(path: string, visited: readonly string[]): Promise<LinkTarget> {
    if (/^\/|\/\/|\\/.test(path)) return { kind: "nothing" };
    const bare = path.replace(/\/$/, "");
    const found = this.content.files.find(bare);
    if (found?.stats.isDirectory()) return { kind: "folder", path: bare };
    if (!found || bare !== path) return { kind: "nothing", refusal: this.findRefusal(bare) };
    if (!documentKind(path))
      return isDocumentSource(nameOf(found.realPath)) ? { kind: "nothing" } : { kind: "file", path };

    const { draft, redirect } = (await this.content.loadHead(path))?.settings ?? {};
    if (draft || !redirect) return { kind: draft ? "draft" : "document", path };
    const url = resolveLocalUrl(urlAttribute(redirect), path);
    const target = url && (await this.resolve(url.path, visited));
    // A redirect that merely leads to nothing is the fault of its own document, and is told there.
    return !target || (target.kind === "nothing" && !target.refusal) ? { kind: "elsewhere" } : target;
  }

  /** Why a path is refused, unless it is just that nothing is there. */
  private findRefusal(path: string): string | undefined {
    try {
      this.content.files.root.locate(path);
      return undefined;
    } catch (error) {
      return error instanceof DocumentError && error.code !== "missing-file" ? error.message : undefined;
    }
  }
}
