import type { FastifyInstance } from "fastify";
import type { ServerOptions } from "../options.ts";

// Fastify is loaded on first use, so that a program that only parses does not wait for it.

/** Creates a Fastify app that is not listening yet. Rejects with a one-line message when an option cannot work. */
export async function createServer(options: ServerOptions = {}): Promise<FastifyInstance> {
  return (await import("../app.ts")).createServer(options);
}

/** Adds the whole server to a Fastify app. Its hooks and routes stay within the prefix that it is registered under. */
export async function presentPlugin(app: FastifyInstance, options: ServerOptions): Promise<void> {
  await (await import("../app.ts")).presentPlugin(app, options);
}
