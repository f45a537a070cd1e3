import fastifyPlugin from "fastify-plugin";
import type { Deployment } from "../deployment.ts";
import type { Pairings } from "../pairings.ts";
import type { SiteAddress } from "../same-origin.ts";
import { LocalAuthenticator, type LocalAuthOptions } from "./authenticator.ts";
import { acceptPresenterLink, requireKnownHost } from "./hooks.ts";
import { createLocalInvitations } from "./invitations.ts";
import { ViewerRunLimiter } from "./viewer-runs.ts";

/** Creates the deployment of a server that a speaker runs on their own machine. */
export function createLocalDeployment(
  options: LocalAuthOptions & { viewersRun?: boolean },
  address: SiteAddress,
  pairings: Pairings,
): Deployment {
  const authenticator = new LocalAuthenticator(options);
  return {
    plugin: fastifyPlugin(async (app) => {
      requireKnownHost(app, address.publicHost);
      acceptPresenterLink(app, authenticator);
    }),
    authenticator,
    runLimiter: options.viewersRun ? new ViewerRunLimiter(authenticator) : undefined,
    invitations: createLocalInvitations(options.rootUrl, address, pairings),
    close: async () => {},
  };
}
