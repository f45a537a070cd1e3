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

/** The OpenID provider: the code flow, with PKCE. */
export class OidcProvider {
  private readonly options: OidcOptions;
  private readonly callbackUrl: string;
  private discovered: Promise<oidc.Configuration> | undefined;

  constructor(options: OidcOptions, callbackUrl: string) {
    this.options = options;
    this.callbackUrl = callbackUrl;
  }

  /** With `asksAgain`, the provider shows its form even to someone whom it knows, who can then change accounts. */
  async begin(asksAgain: boolean): Promise<{ url: string; attempt: SignInAttempt }> {
    const attempt = { state: oidc.randomState(), nonce: oidc.randomNonce(), verifier: oidc.randomPKCECodeVerifier() };
    const url = oidc.buildAuthorizationUrl(await this.configuration(), {
      redirect_uri: this.callbackUrl,
      scope: this.options.oidcScope ?? "openid email",
      state: attempt.state,
      nonce: attempt.nonce,
      code_challenge: await oidc.calculatePKCECodeChallenge(attempt.verifier),
      code_challenge_method: "S256",
      ...(asksAgain && { prompt: "login" }),
    });
    return { url: url.href, attempt };
  }

  /** `query` is that of the provider's redirect back to us. */
  async finish(query: string, { state, nonce, verifier }: SignInAttempt): Promise<Identity> {
    const configuration = await this.configuration();
    const checks = { expectedState: state, expectedNonce: nonce, pkceCodeVerifier: verifier };
    const tokens = await oidc.authorizationCodeGrant(configuration, new URL(this.callbackUrl + query), checks);
    const inToken = tokens.claims();
    if (!inToken) throw new Error("The provider sent no ID token");
    const { oidcGroupsClaim = "groups", allow = [], presenters = [] } = this.options;
    const named = [...allow, ...presenters].flatMap((rule) => /^group:(.*)/.exec(rule)?.[1] ?? []);
    const lacksClaims = inToken.email === undefined || (named.length > 0 && inToken[oidcGroupsClaim] === undefined);
    const asks = lacksClaims && configuration.serverMetadata().userinfo_endpoint;
    const more = asks ? await oidc.fetchUserInfo(configuration, tokens.access_token, inToken.sub) : {};
    const claims: Record<string, unknown> = { ...more, ...inToken };

    const isVouchedFor = typeof claims.email === "string" && String(claims.email_verified) !== "false";
    // Only the groups that matter are kept, since a cookie is small.
    const groups = named.filter((group) => [claims[oidcGroupsClaim]].flat().includes(group));
    return { name: isVouchedFor ? String(claims.email) : `sub:${encodeURIComponent(inToken.sub)}`, groups };
  }

  /** On first use and after a failure, so that a provider that is down does not stop the server from starting. */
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
