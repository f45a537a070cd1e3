import * as oidc from "openid-client";
import type { HostedOptions } from "../options.ts";
import type { Identity } from "./rules.ts";

export type OidcOptions = Pick<HostedOptions, "allow" | "presenters" | (keyof HostedOptions & `oidc${string}`)>;

/** What must be kept from the start of a sign-in to its end. */
export interface SignInAttempt {
  state: string;
  nonce: string;
  verifier: string;
}

const TIMEOUT_SECONDS = 10;

/** Signs users in at an OpenID provider, by the authorization code flow with PKCE. */
export class OidcProvider {
  private readonly options: OidcOptions;
  private readonly callbackUrl: string;
  private discovered: Promise<oidc.Configuration> | undefined;

  constructor(options: OidcOptions, callbackUrl: string) {
    this.options = options;
    this.callbackUrl = callbackUrl;
  }

  /**
   * Returns the provider's URL to send the user to. With `forcesLogin`, the provider shows its form even to someone
   * whom it knows, who can then change accounts.
   */
  async begin(forcesLogin: boolean): Promise<{ url: string; attempt: SignInAttempt }> {
    const attempt = { state: oidc.randomState(), nonce: oidc.randomNonce(), verifier: oidc.randomPKCECodeVerifier() };
    const url = oidc.buildAuthorizationUrl(await this.configuration(), {
      redirect_uri: this.callbackUrl,
      scope: this.options.oidcScope ?? "openid email",
      state: attempt.state,
      nonce: attempt.nonce,
      code_challenge: await oidc.calculatePKCECodeChallenge(attempt.verifier),
      code_challenge_method: "S256",
      ...(forcesLogin && { prompt: "login" }),
    });
    return { url: url.href, attempt };
  }

  /** Completes a sign-in, given the query of the provider's redirect back to us. */
  async finish(query: string, { state, nonce, verifier }: SignInAttempt): Promise<Identity> {
    const configuration = await this.configuration();
    const checks = { expectedState: state, expectedNonce: nonce, pkceCodeVerifier: verifier };
    const tokens = await oidc.authorizationCodeGrant(configuration, new URL(this.callbackUrl + query), checks);
    const tokenClaims = tokens.claims();
    if (!tokenClaims) throw new Error("The provider sent no ID token");
    const { oidcGroupsClaim = "groups", allow = [], presenters = [] } = this.options;
    const groupsInRules = [...allow, ...presenters].flatMap((rule) => /^group:(.*)/.exec(rule)?.[1] ?? []);
    const lacksClaims =
      tokenClaims.email === undefined || (groupsInRules.length > 0 && tokenClaims[oidcGroupsClaim] === undefined);
    const needsUserInfo = lacksClaims && configuration.serverMetadata().userinfo_endpoint;
    const userInfo = needsUserInfo ? await oidc.fetchUserInfo(configuration, tokens.access_token, tokenClaims.sub) : {};
    const claims: Record<string, unknown> = { ...userInfo, ...tokenClaims };

    const hasVerifiedEmail = typeof claims.email === "string" && String(claims.email_verified) !== "false";
    // Only the groups that matter are kept, since a cookie is small.
    const groups = groupsInRules.filter((group) => [claims[oidcGroupsClaim]].flat().includes(group));
    return { name: hasVerifiedEmail ? String(claims.email) : `sub:${encodeURIComponent(tokenClaims.sub)}`, groups };
  }

  /**
   * Discovery happens on first use and after a failure, so a provider that is down does not stop the server's start.
   */
  private configuration(): Promise<oidc.Configuration> {
    const { oidcIssuer = "", oidcClientId = "", oidcClientSecret: secret } = this.options;
    const execute = oidcIssuer.startsWith("http:") ? [oidc.allowInsecureRequests] : [];
    const authenticate: oidc.ClientAuth = (server, ...rest) => {
      const takesBasic = server.token_endpoint_auth_methods_supported?.includes("client_secret_basic") ?? true;
      const method = !secret
        ? oidc.None()
        : takesBasic
          ? oidc.ClientSecretBasic(secret)
          : oidc.ClientSecretPost(secret);
      return method(server, ...rest);
    };
    this.discovered ??= oidc
      .discovery(new URL(oidcIssuer), oidcClientId, undefined, authenticate, { execute, timeout: TIMEOUT_SECONDS })
      .catch((error: unknown) => {
        this.discovered = undefined;
        throw error;
      });
    return this.discovered;
  }
}
