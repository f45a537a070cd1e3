import type { FastifyRequest } from "fastify";
import { encodePath } from "../../deck/paths.ts";
import type { Invitations } from "../deployment.ts";
import { hostName, isLocalName } from "../hosts.ts";
import type { Pairings } from "../pairings.ts";
import type { SiteAddress } from "../same-origin.ts";
import { networkOrigins } from "./addresses.ts";

/** Returns the origins at which a phone can reach the server. There are none when it listens on loopback alone. */
function findPublicOrigins({ headers, server }: FastifyRequest, { origin, publicHost }: SiteAddress): string[] {
  if (origin) return [origin];
  const listening = server.server.address();
  const direct = listening && typeof listening === "object" ? networkOrigins(listening) : [];
  const inUse = headers.origin && URL.canParse(headers.origin) ? new URL(headers.origin) : undefined;
  if (inUse && !isLocalName(hostName(inUse.host))) return [...new Set([inUse.origin, ...direct])];
  if (!publicHost || isLocalName(hostName(publicHost))) return direct;
  const port = direct[0] && !/:\d+$/.test(publicHost) ? `:${new URL(direct[0]).port || 80}` : "";
  return [`http://${publicHost}${port}`, ...direct];
}

/** A laptop has one presenter, so each talk has one room, and a phone joins as the remote by pairing. */
export function createLocalInvitations(rootUrl: string, address: SiteAddress, pairings: Pairings): Invitations {
  return {
    phonesSignIn: false,
    leaderOf: () => "",
    createLinks(request, purpose, path) {
      const target = purpose === "follow" ? `${encodePath(path)}?follow` : `-/pair?code=${pairings.createCode(path)}`;
      return findPublicOrigins(request, address).map((origin) => origin + rootUrl + target);
    },
  };
}
