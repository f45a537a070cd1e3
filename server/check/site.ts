import { documentKind } from "../deck/deck.ts";
import { DocumentError } from "../deck/diagnostics.ts";
import { joinPath, nameOf } from "../deck/paths.ts";
import { type Catalogue, catalogue } from "../library/jobs/catalogue.ts";
import { holdsSource } from "../library/names.ts";
import type { Desk } from "../library/workshop.ts";
import { urlAttribute } from "../render/html.ts";
import { addressOf } from "./address.ts";
import { Anchors } from "./anchors.ts";
import { Page } from "./page.ts";

/** What the server answers a path with, once redirects are followed. */
export type Target =
  | { kind: "document" | "draft" | "folder" | "file"; path: string }
  /** Another site, or a route of the server's own. */
  | { kind: "elsewhere" }
  | { kind: "nothing"; refusal?: string };

/** The content root as rules ask about it. All reading goes through the desk, and each answer is worked out once. */
export class Site {
  readonly desk: Desk;
  private readonly anchorsByPath = new Map<string, Promise<Anchors | undefined>>();
  private listed: Promise<Catalogue> | undefined;

  constructor(desk: Desk) {
    this.desk = desk;
  }

  /** Throws a `Mistake` when the file cannot be read. */
  async page(path: string): Promise<Page> {
    return new Page(await this.desk.deck(path), this.desk.files.read);
  }

  /** Undefined when the document cannot be read. */
  anchors(path: string, page?: Page): Promise<Anchors | undefined> {
    const read = async () => new Anchors(page ?? (await this.page(path)));
    const anchors = this.anchorsByPath.get(path) ?? read().catch(() => undefined);
    this.anchorsByPath.set(path, anchors);
    return anchors;
  }

  isFolder(path: string): boolean {
    return this.desk.files.find(path)?.stats.isDirectory() ?? false;
  }

  /** The document that a folder's listing shows. */
  introductionOf(folder: string): string | undefined {
    const { files } = this.desk.files.list(folder);
    const named = (wanted: string) => files.find((name) => name.toLowerCase() === wanted);
    const name = named("index.md") ?? named("readme.md");
    return name && joinPath(folder, name);
  }

  /** In the order of `http/routes/content.ts` and `missing.ts`. A test holds the two to the same answers. */
  async target(path: string, passed: readonly string[] = []): Promise<Target> {
    if (passed.includes(path)) return { kind: "nothing", refusal: `${path} redirects in a circle.` };
    if (path.startsWith("-/")) return { kind: "elsewhere" };
    const direct = await this.content(path, [...passed, path]);
    if (direct.kind !== "nothing" && direct.kind !== "draft") return direct;

    this.listed ??= catalogue({}, this.desk);
    const { paths, moved } = await this.listed;
    const bare = path.replace(/\/$/, "");
    const completed = [".slide", ".article", ".md"].map((extension) => bare + extension);
    const next = Object.hasOwn(moved, bare) ? moved[bare] : completed.find((each) => paths.includes(each));
    return next ? this.content(next, [...passed, path]) : direct;
  }

  private async content(path: string, passed: readonly string[]): Promise<Target> {
    if (/^\/|\/\/|\\/.test(path)) return { kind: "nothing" };
    const bare = path.replace(/\/$/, "");
    const found = this.desk.files.find(bare);
    if (found?.stats.isDirectory()) return { kind: "folder", path: bare };
    if (!found || bare !== path) return { kind: "nothing", refusal: this.refusalOf(bare) };
    if (!documentKind(path)) return holdsSource(nameOf(found.realPath)) ? { kind: "nothing" } : { kind: "file", path };

    const { draft, redirect } = (await this.desk.head(path))?.settings ?? {};
    if (draft || !redirect) return { kind: draft ? "draft" : "document", path };
    const address = addressOf(urlAttribute(redirect), path);
    const target = address && (await this.target(address.path, passed));
    // A redirect that merely leads to nothing is the fault of its own document, and is told there.
    return !target || (target.kind === "nothing" && !target.refusal) ? { kind: "elsewhere" } : target;
  }

  /** Why a path is refused, unless it is just that nothing is there. */
  private refusalOf(path: string): string | undefined {
    try {
      this.desk.files.root.locate(path);
      return undefined;
    } catch (error) {
      return error instanceof DocumentError && error.code !== "missing-file" ? error.message : undefined;
    }
  }
}
