// A server runs either on a speaker's own machine (`http/local/`) or hosted (`hosted/`). These interfaces are all that
// the routes know of the difference, and `app.ts` gives each route only the ones that it needs.
import type { IncomingMessage } from "node:http";
import type { FastifyPluginAsync, FastifyReply, FastifyRequest } from "fastify";
import type { RelayFactory } from "../live/hub.ts";
import type { OpenRecordStore } from "../participation/storage.ts";
import type { LinkPurpose } from "../protocol/live.ts";
import type { Program, Run, Sandbox } from "../sandbox/types.ts";
import type { RunSubmission } from "./running/submission.ts";

export type RawRequest = Pick<IncomingMessage, "headers" | "method" | "socket" | "url">;

export type Role = "presenter" | "viewer";

/** Finds out who sent a request. */
export interface Authenticator {
  /** Returns undefined for someone who is not let in at all, as when a session ended while its socket was open. */
  roleOf(request: RawRequest): Role | undefined;
  /** Tells whether the sender is the presenter at the server's own machine. A hosted server has no such person. */
  isAtThisMachine?(request: RawRequest): boolean;
  /** These sentences tell someone who was refused what to do about it. */
  advice: { presenterView: string; run: string };
}

/** Decides how the audience and the speaker's phone join a talk. */
export interface Invitations {
  /** A phone becomes the remote by signing in, and not by pairing. */
  phonesSignIn: boolean;
  /** Identifies the room that the sender leads, if they are a presenter. */
  leaderOf(request: FastifyRequest): string;
  /** Returns the URLs to show as QR codes, one for each address at which a phone could reach the server. */
  createLinks(request: FastifyRequest, purpose: LinkPurpose, path: string): string[];
}

/** Stands between a request and the start of its run. */
export interface RunLimiter {
  /** Calls `start`, or throws `RunRefusedError` when the sender has run too much. */
  run(request: FastifyRequest, submission: RunSubmission, start: () => Promise<Run>): Promise<Run>;
}

/** Runs programs: in a sandbox on this machine, or on workers elsewhere. */
export interface Executor extends Pick<Sandbox, "ready" | "prebuild" | "close"> {
  run(program: Program): Run | Promise<Run>;
  /** These two are absent with workers, each of which tests its own languages. */
  probeLanguages?: Sandbox["probeLanguages"];
  listFailures?: Sandbox["listFailures"];
}

/** Returns the headers to add to a response that is an author's own file or markup. */
export type AuthorContentHeaders = (path: string) => Record<string, string>;

/** Refuses a presenter's page with a way to sign in. Returns false, having sent nothing, when that would not help. */
export type SignInOffer = (reply: FastifyReply) => boolean;

/** What a deployment adds to the answer of `/-/ready`. A `fault` is a mistake in the set-up that will not pass. */
export type ReadinessProbe = () => { isDraining: boolean; fault?: string; redis?: "up" | "down" };

export interface Deployment {
  /** This is registered before any route, so its hooks can refuse a request before a route sees it. */
  plugin: FastifyPluginAsync;
  authenticator: Authenticator;
  offerSignIn?: SignInOffer;
  invitations: Invitations;
  runLimiter?: RunLimiter;
  relays?: RelayFactory;
  /** Keeps votes and questions in place of the files on this machine. */
  openRecordStore?: OpenRecordStore;
  authorContentHeaders?: AuthorContentHeaders;
  probeReadiness?: ReadinessProbe;
  /** Starts an executor to use in place of this machine's sandbox. */
  createExecutor?(): Promise<Executor>;
  /** Refuses new work, and resolves when the requests and runs under way have ended or the time is up. */
  drain?(maxSeconds: number): Promise<void>;
  close(): Promise<void>;
}
