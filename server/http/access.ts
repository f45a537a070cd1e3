import type { FastifyRequest } from "fastify";
import { isCleanPath } from "../deck/paths.ts";
import type { PageStore } from "../pages/page-store.ts";
import type { Authenticator, RawRequest } from "./deployment.ts";
import type { Pairings } from "./pairings.ts";

export type Permission =
  | "notes"
  | "drafts"
  /** Allows moving the slides for those who follow. */
  | "lead"
  /** Allows running any code. */
  | "run"
  /** Allows running the site's own snippets, unedited. */
  | "run-listed"
  /** Allows seeing what folders hold, and searching. */
  | "browse"
  /** Marks an author, whose pages jump to what was saved and point out overfull slides. */
  | "author"
  /** Allows opening a source file in the editor on the server's machine. */
  | "edit";

export interface AccessPolicy {
  /** With false, nobody gets notes. */
  notes: boolean;
  viewersMayRun: "none" | "listed" | "any";
  presentersAreAuthors: boolean;
  /** The one document, when a file is served and not a folder. */
  singleDocument?: string;
}

/** A paired phone has these for its own talk only. It needs `drafts` because that talk may be one. */
const pairedPermissions: readonly Permission[] = ["lead", "notes", "drafts"];

/** The one place that decides who may do what. Routes ask it, and never look at roles themselves. */
export class Access {
  readonly singleDocument: string | undefined;
  /** These sentences tell someone who was refused what to do about it. */
  readonly advice: Authenticator["advice"];
  private readonly policy: AccessPolicy;
  private readonly authenticator: Authenticator;
  private readonly pairings: Pairings;
  private readonly pages: PageStore;

  constructor(policy: AccessPolicy, authenticator: Authenticator, pairings: Pairings, pages: PageStore) {
    this.singleDocument = policy.singleDocument;
    this.advice = authenticator.advice;
    this.policy = policy;
    this.authenticator = authenticator;
    this.pairings = pairings;
    this.pages = pages;
  }

  /** With the path of a document, a phone that is paired with that talk counts too. */
  allows(request: RawRequest, permission: Permission, path?: string): boolean {
    const { notes, viewersMayRun, presentersAreAuthors } = this.policy;
    if (permission === "browse" && this.singleDocument === undefined) return true;
    if ((permission === "notes" && !notes) || (permission === "author" && !presentersAreAuthors)) return false;
    if (permission === "edit") return this.authenticator.isAtThisMachine?.(request) === true;
    const role = this.authenticator.roleOf(request);
    if (role !== "viewer") return role === "presenter";
    if (permission === "run") return viewersMayRun === "any";
    if (permission === "run-listed") return viewersMayRun !== "none";
    return pairedPermissions.includes(permission) && path !== undefined && this.pairings.talkOf(request) === path;
  }

  /** A folder that is excluded, or that holds only drafts, does not exist for a viewer. */
  async maySeeFolder(request: RawRequest, path: string): Promise<boolean> {
    return path === "" || this.allows(request, "drafts") || !(await this.pages.get("isUnpublishedFolder", { path }));
  }

  /** Says whether a path may be asked for at all. Where one document is served, a viewer gets only what it refers to. */
  async mayRequest({ raw }: FastifyRequest, path: string): Promise<boolean> {
    const { singleDocument } = this;
    if (!isCleanPath(path)) return false;
    if (singleDocument === undefined || path === singleDocument || this.allows(raw, "browse")) return true;
    return (await this.pages.get("references", { path: singleDocument })).includes(path);
  }
}
