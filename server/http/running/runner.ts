import type { FastifyRequest } from "fastify";
import { documentKind } from "../../deck/deck.ts";
import { folderOf } from "../../deck/paths.ts";
import { programOf, type Snippet } from "../../library/snippets.ts";
import { QueueFullError, Refusal } from "../../sandbox/errors.ts";
import type { Run } from "../../sandbox/index.ts";
import type { Services } from "../services.ts";
import { isCleanPath, isInSight } from "../visibility.ts";
import { RunRefused, type Submission } from "./refusal.ts";

type Needs = Pick<Services, "access" | "document" | "library" | "sandbox" | "hosting">;

/** Other talks may have pushed a talk's programs out of the cache by then. */
const PREBUILD_AGAIN_MS = 60_000;

/** The only way from a request to the sandbox. */
export class Runner {
  private readonly services: Needs;
  private readonly prebuiltAt = new WeakMap<readonly Snippet[], number>();

  constructor(services: Needs) {
    this.services = services;
  }

  /** Decides whether this client may run this program, and starts it. Throws `RunRefused`. */
  start(request: FastifyRequest, submission: Submission): Promise<Run> {
    const start = () => this.judgeAndStart(request, submission);
    return this.services.hosting?.runs.account(request, submission, start) ?? start();
  }

  /** Builds a document's snippets when a presenter opens it, so that the first Run is at once. It runs nothing. */
  prebuild({ raw }: FastifyRequest, document: string, snippets: readonly Snippet[]): void {
    const { access, sandbox } = this.services;
    const now = performance.now();
    if (!sandbox || snippets.length === 0 || now - (this.prebuiltAt.get(snippets) ?? -Infinity) < PREBUILD_AGAIN_MS)
      return;
    if (access.roleOf(raw) !== "presenter" || !access.allows(raw, "run")) return;
    this.prebuiltAt.set(snippets, now);
    const inRoot = snippets.filter(({ file = document }) => this.isContent(file));
    if (this.isContent(document)) sandbox.prebuild(inRoot.map((snippet) => this.program(snippet, document)));
  }

  private async judgeAndStart(request: FastifyRequest, asked: Submission): Promise<Run> {
    const { access, sandbox, hosting } = this.services;
    if (!sandbox) {
      const flag = hosting?.options.run === "none" ? "-run none" : "-play=false";
      throw new RunRefused("forbidden", `This server runs no code: it was started with ${flag}.`);
    }
    if (!access.allows(request.raw, "run-listed")) {
      throw new RunRefused(
        "forbidden",
        hosting ? "Sign in again to run code." : "Only the presenter can run code here.",
      );
    }
    await this.checkPaths(request, asked);
    const submission = access.allows(request.raw, "run") ? asked : await this.asListed(request, asked);
    try {
      return await sandbox.run({ ...this.program(submission, submission.document), race: submission.race });
    } catch (error) {
      if (error instanceof QueueFullError) throw new RunRefused("busy", error.message, error.retryAfterSeconds);
      throw error instanceof Refusal ? new RunRefused(error.outcome, error.message) : error;
    }
  }

  /** The site's own snippet with this text. Its language and name are the site's too, not the client's. */
  private async asListed({ raw }: FastifyRequest, { program, document = this.services.document }: Submission) {
    const { access, library } = this.services;
    const page = document === undefined ? undefined : await this.page(document);
    const onPage = page?.draft ? undefined : page?.snippets.find((snippet) => snippet.program === program);
    const listed = onPage ?? (access.allows(raw, "browse") ? await library.listedSnippet(program) : undefined);
    if (!listed) throw new RunRefused("forbidden", "Only this site's snippets can be run here, unedited.");
    return { ...listed, program, document, race: false };
  }

  private program(snippet: Snippet, document: string | undefined) {
    return programOf(snippet, document, (path) => this.services.library.root.absolute(path));
  }

  /** These paths choose the folders that a program may be shown. What is hidden gets the same answer as what is absent. */
  private async checkPaths(request: FastifyRequest, { document, file }: Submission): Promise<void> {
    const refuse = (path: string): never => {
      throw new RunRefused("invalid", `There is no file ${path.slice(0, 200)}.`);
    };
    if (document !== undefined && !(documentKind(document) && (await this.maySee(request, document)))) refuse(document);
    if (file === undefined || (await this.maySee(request, file))) return;
    const page = document === undefined ? undefined : await this.page(document);
    if (!(this.isContent(file) && page?.snippets.some((snippet) => snippet.file === file))) refuse(file);
  }

  private async maySee(request: FastifyRequest, path: string): Promise<boolean> {
    if (!this.isContent(path) || !(await isInSight(request, path, this.services))) return false;
    if (!documentKind(path) || this.services.access.allows(request.raw, "drafts")) return true;
    return (await this.page(path))?.draft === false;
  }

  /** The folder is looked at too, since a link may lead out of the root and another back in. */
  private isContent(path: string): boolean {
    const { root } = this.services.library;
    return isCleanPath(path) && root.find(path)?.stats.isFile() === true && root.find(folderOf(path)) !== undefined;
  }

  private async page(path: string) {
    const result = await this.services.library.get("document", { path }).catch(() => undefined);
    return result?.kind === "page" ? result : undefined;
  }
}
