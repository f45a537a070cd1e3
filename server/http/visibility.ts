import type { FastifyRequest } from "fastify";
import type { Services } from "./services.ts";

/** A path as the library takes it: no empty names, and nothing that another system reads as a separator. */
export function isCleanPath(path: string): boolean {
  return !/^\/|\/\/|[\\\0]|(^|\/)\.\.?(\/|$)/.test(path);
}

/** When one document is served, a viewer gets only it and what it refers to. */
export async function isInSight(
  request: FastifyRequest,
  path: string,
  services: Pick<Services, "access" | "document" | "library">,
): Promise<boolean> {
  const { access, document, library } = services;
  if (!isCleanPath(path)) return false;
  if (document === undefined || access.allows(request.raw, "browse")) return true;
  return path === document || (await library.get("reach", { path: document })).includes(path);
}
