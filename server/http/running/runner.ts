import type { FastifyInstance, FastifyRequest } from "fastify";
import { isDocumentSource } from "../../content/names.ts";
import { documentKind } from "../../deck/deck.ts";
import { DocumentError } from "../../deck/diagnostics.ts";
import { folderOf, isCleanPath, nameOf } from "../../deck/paths.ts";
import type { CatalogService } from "../../indexing/catalog-service.ts";
import type { PageStore } from "../../pages/page-store.ts";
import { missingFileMessage } from "../../protocol/run.ts";
import { findRuntime } from "../../protocol/runtimes.ts";
import { CannotRunError, QueueFullError } from "../../sandbox/errors.ts";
import type { BrowserToolchain } from "../../sandbox/go/browser-toolchain.ts";
import type { Program, Run } from "../../sandbox/types.ts";
import { type Snippet, toSandboxProgram } from "../../snippets/snippet.ts";
import type { Access } from "../access.ts";
import type { Executor, RunLimiter } from "../deployment.ts";
import { isLoopback } from "../hosts.ts";
import type { WithheldFiles } from "../withheld-files.ts";
import { matchSnippet } from "./match-snippet.ts";
import { RunRefusedError, type RunSubmission } from "./submission.ts";

interface SnippetRunnerOptions {
  access: Access;
  pages: PageStore;
  catalog: CatalogService;
  withheld: WithheldFiles;
  /** This is absent when the server runs no code. */
  executor?: Executor;
  /** The flag to name in a refusal when there is no executor. */
  disablingFlag: string;
  limiter?: RunLimiter;
  loadToolchain(): Promise<BrowserToolchain>;
}

/** After this long, other talks may have pushed a talk's programs out of the build cache. */
const PREBUILD_AGAIN_MS = 60_000;
/** By then the talk's own programs have had the compiler to themselves. */
const PREPARE_GO_AFTER_SECONDS = 30;

/** Only a server that listens beyond this machine has viewers, who need Go's compiler in their browsers. */
function isOpenToOthers({ server }: FastifyInstance): boolean {
  const address = server.address();
  return typeof address === "object" && address !== null && !isLoopback(address.address);
}

/** The only way from a request to the sandbox. It decides whether this client may run this program. */
export class SnippetRunner {
  private readonly options: SnippetRunnerOptions;
  private readonly prebuiltAt = new WeakMap<readonly Snippet[], number>();

  constructor(options: SnippetRunnerOptions) {
    this.options = options;
  }

  /** Starts a run, or throws `RunRefusedError`. */
  start(request: FastifyRequest, submission: RunSubmission): Promise<Run> {
    const start = () => this.checkAndStart(request, submission);
    return this.options.limiter?.run(request, submission, start) ?? start();
  }

  /** Builds a document's snippets when a presenter opens it, so that the first Run starts at once. It runs nothing. */
  prebuild({ raw, server }: FastifyRequest, document: string, snippets: readonly Snippet[]): void {
    const { access, executor, pages } = this.options;
    if (!executor || snippets.length === 0) return;
    const now = performance.now();
    if (now - (this.prebuiltAt.get(snippets) ?? -Infinity) < PREBUILD_AGAIN_MS || !access.allows(raw, "lead")) return;
    this.prebuiltAt.set(snippets, now);
    if (isOpenToOthers(server) && snippets.some(({ language }) => findRuntime(language) === "go")) {
      void this.options.loadToolchain().then((toolchain) => toolchain.prepareLater(PREPARE_GO_AFTER_SECONDS));
    }
    if (!this.isContentFile(document)) return;
    const inRoot = snippets.filter(({ file = document }) => this.isContentFile(file));
    try {
      executor.prebuild(inRoot.map((snippet) => toSandboxProgram(snippet, document, pages.root)));
    } catch (error) {
      // An attachment has gone since the page was made, which the next page or run reports.
      if (!(error instanceof DocumentError)) throw error;
    }
  }

  private async checkAndStart(request: FastifyRequest, requested: RunSubmission): Promise<Run> {
    const { access, executor, disablingFlag, pages } = this.options;
    if (!executor)
      throw new RunRefusedError("forbidden", `This server runs no code: it was started with ${disablingFlag}.`);
    if (requested.check && !access.allows(request.raw, "run"))
      throw new RunRefusedError("forbidden", "The server checks learners' code only when it is started with -run any.");
    if (!access.allows(request.raw, "run-listed")) throw new RunRefusedError("forbidden", access.advice.run);
    await this.checkPaths(request, requested);
    try {
      if (requested.check) return await executor.run(await this.createCheck(request, requested));
      const submission = access.allows(request.raw, "run")
        ? await this.addAttachments(request, requested)
        : await this.findListed(request, requested);
      return await executor.run({
        ...toSandboxProgram(submission, submission.document, pages.root),
        race: submission.race,
        untrusted: (await this.isUntrusted(request, submission)) || undefined,
      });
    } catch (error) {
      if (error instanceof QueueFullError) throw new RunRefusedError("busy", error.message, error.retryAfterSeconds);
      if (error instanceof DocumentError) throw new RunRefusedError("invalid", error.message);
      throw error instanceof CannotRunError ? new RunRefusedError(error.outcome, error.message) : error;
    }
  }

  /** The tests and the files are those of the document. Only the code under test is the client's. */
  private async createCheck({ raw }: FastifyRequest, { program, document, check }: RunSubmission): Promise<Program> {
    const { access, pages } = this.options;
    const starter = (await this.loadPage(document))?.snippets.find(
      ({ exercise }) => exercise && exercise.id === check?.exercise,
    );
    if (!starter?.exercise) throw new RunRefusedError("invalid", "The document has no such exercise.");
    const [{ isToken }, { createAttempt, toHarnessProgram }] = await Promise.all([
      import("../../protocol/exercises/harness.ts"),
      import("../../snippets/exercises.ts"),
    ]);
    if (!isToken(check?.token)) throw new RunRefusedError("invalid", "Token must be 8 to 64 letters and digits.");
    const attempt = createAttempt(starter, starter.exercise.tests, program, check.token);
    return {
      ...toHarnessProgram(attempt, starter, document, pages.root),
      untrusted: !access.allows(raw, "lead") || undefined,
    };
  }

  /** Says whether a program is a viewer's own, and not the presenter's or one of the document's. */
  private async isUntrusted({ raw }: FastifyRequest, { program, document }: RunSubmission): Promise<boolean> {
    const { access } = this.options;
    if (access.allows(raw, "lead") || !access.allows(raw, "run")) return false;
    return !(await this.loadPage(document))?.snippets.some((snippet) => snippet.program === program);
  }

  /** A client never chooses a program's files. It gets those that the document gives to the snippet. */
  private async addAttachments({ raw }: FastifyRequest, requested: RunSubmission): Promise<RunSubmission & Snippet> {
    const { access, catalog } = this.options;
    const page = await this.loadPage(requested.document);
    if (page) return { ...requested, attachments: matchSnippet(page.snippets, requested)?.attachments };
    // A folder's page shows the snippets of its README, and names no document.
    const mayAskCatalog = requested.with && access.allows(raw, "browse");
    const listed = mayAskCatalog ? await catalog.findSnippet(requested.program) : undefined;
    return { ...requested, attachments: listed?.attachments };
  }

  /** Finds the site's own snippet with this text. Its language and name are then the site's too, not the client's. */
  private async findListed({ raw }: FastifyRequest, requested: RunSubmission): Promise<RunSubmission & Snippet> {
    const { access, catalog } = this.options;
    const { program, document = access.singleDocument } = requested;
    const page = await this.loadPage(document);
    const unedited = page?.draft ? [] : page?.snippets.filter((snippet) => snippet.program === program);
    const onPage = matchSnippet(unedited ?? [], requested);
    const listed = onPage ?? (access.allows(raw, "browse") ? await catalog.findSnippet(program) : undefined);
    if (!listed) throw new RunRefusedError("forbidden", "Only this site's snippets can be run here, unedited.");
    return { ...listed, program, document, race: false };
  }

  /** These paths choose the folders that a program may see. A hidden file gets the same answer as a missing one. */
  private async checkPaths(request: FastifyRequest, { document, file }: RunSubmission): Promise<void> {
    const refuse = (path: string): never => {
      throw new RunRefusedError("invalid", missingFileMessage(path));
    };
    if (document !== undefined && !(documentKind(document) && (await this.maySee(request, document)))) refuse(document);
    if (file === undefined) return;
    // The page is asked first, so that a viewer's run does not wait for the whole library to be read.
    const page = this.options.access.allows(request.raw, "drafts") ? undefined : await this.loadPage(document);
    const isOnPage = page?.snippets.some((snippet) => snippet.file === file) && this.isContentFile(file);
    if (!isOnPage && !(await this.maySee(request, file))) refuse(file);
  }

  private async maySee(request: FastifyRequest, path: string): Promise<boolean> {
    const { access, pages, withheld } = this.options;
    if (!this.isContentFile(path) || !(await access.mayRequest(request, path))) return false;
    if (access.allows(request.raw, "drafts")) return true;
    if (documentKind(path)) return (await this.loadPage(path))?.draft === false;
    const realPath = pages.root.find(path)?.realPath;
    if (!realPath || isDocumentSource(nameOf(realPath))) return false;
    return (await withheld.explain(request.raw, realPath)) === undefined;
  }

  /** The file's folder is checked too, since one symbolic link may lead out of the root and another back in. */
  private isContentFile(path: string): boolean {
    const { root } = this.options.pages;
    return isCleanPath(path) && root.find(path)?.stats.isFile() === true && root.find(folderOf(path)) !== undefined;
  }

  private async loadPage(path: string | undefined) {
    if (path === undefined) return undefined;
    const result = await this.options.pages.get("document", { path }).catch(() => undefined);
    return result?.kind === "page" ? result : undefined;
  }
}
