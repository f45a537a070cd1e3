import { createHash } from "node:crypto";
import type { FastifyRequest } from "fastify";
import { encodePath } from "../deck/paths.ts";
import type { Invitations } from "../http/deployment.ts";
import { originOf } from "../http/requests.ts";
import type { HostedAuthenticator } from "./auth/authenticator.ts";

interface HostedInvitationOptions {
  rootUrl: string;
  origin?: string;
  authenticator: HostedAuthenticator;
}

/** Several presenters may give one talk at once, so each leads a room of their own. Their phone signs in as they do. */
export function createHostedInvitations({ rootUrl, origin, authenticator }: HostedInvitationOptions): Invitations {
  // The name is hashed because it goes into a link that the audience gets.
  const presenterIdOf = ({ raw }: FastifyRequest) => {
    const name = authenticator.userOf(raw)?.name;
    return name ? createHash("sha256").update(name).digest("hex").slice(0, 12) : "";
  };
  return {
    phonesSignIn: true,
    leaderOf: presenterIdOf,
    createLinks(request, purpose, path) {
      const query = purpose === "follow" ? `follow=${presenterIdOf(request)}` : "view=presenter";
      return [`${originOf(request.raw, origin)}${rootUrl}${encodePath(path)}?${query}`];
    },
  };
}
