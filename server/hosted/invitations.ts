import { createHash } from "node:crypto";
import type { FastifyRequest } from "fastify";
import { encodePath } from "../deck/paths.ts";
import type { Invitations } from "../http/deployment.ts";
import { originOf } from "../http/requests.ts";
import { signInUrl } from "./auth/account-routes.ts";
import type { HostedAuthenticator } from "./auth/authenticator.ts";

interface HostedInvitationOptions {
  rootUrl: string;
  origin?: string;
  authenticator: HostedAuthenticator;
  /** A public site asks nobody to sign in, and tells a phone that has not done so that a draft does not exist. */
  isPublic: boolean;
}

/** Several presenters may give one talk at once, so each leads a room of their own. Their phone signs in as they do. */
export function createHostedInvitations(options: HostedInvitationOptions): Invitations {
  const { rootUrl, origin, authenticator, isPublic } = options;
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
      const to = `${rootUrl}${encodePath(path)}?${query}`;
      return [originOf(request.raw, origin) + (isPublic && purpose === "pair" ? signInUrl(rootUrl, { to }) : to)];
    },
  };
}
