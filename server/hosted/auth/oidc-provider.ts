import * as oidc from "openid-client";
import type { HostedOptions } from "../options.ts";
import { type ClaimedIdentity, isGoogle, lacksClaims, readIdentity } from "./claims.ts";
import { describeProviderError, isClientRefused } from "./provider-errors.ts";

export type OidcOptions = Pick<HostedOptions, "allow" | "presenters" | (keyof HostedOptions & `oidc${string}`)>;

/** What must be kept from the start of a sign-in to its end. */
export interface SignInAttempt {
  state: string;
  nonce: string;
  verifier: string;
}

export interface SignIn extends ClaimedIdentity {
  /** The userinfo endpoint failed, so the identity has only what the ID token holds. */
  isIncomplete: boolean;
}

/** The same client, once for each way in which it may authenticate. The way to try first comes first. */
type Clients = [oidc.Configuration, ...oidc.Configuration[]];

const TIMEOUT_SECONDS = 10;

/** Signs users in at an OpenID provider, by the authorization code flow with PKCE. */
export class OidcProvider {
  private readonly options: OidcOptions;
  private readonly callbackUrl: string;
  private discovered: Promise<Clients> | undefined;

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
    const [client] = await this.clients();
    // Google has no prompt named "login".
    const prompt = isGoogle(client.serverMetadata().issuer) ? "select_account" : "login";
    const url = oidc.buildAuthorizationUrl(client, {
      redirect_uri: this.callbackUrl,
      scope: this.options.oidcScope ?? "openid email",
      state: attempt.state,
      nonce: attempt.nonce,
      code_challenge: await oidc.calculatePKCECodeChallenge(attempt.verifier),
      code_challenge_method: "S256",
      ...(forcesLogin && { prompt }),
    });
    return { url: url.href, attempt };
  }

  /** Completes a sign-in, given the query of the provider's redirect back to us. */
  async finish(query: string, attempt: SignInAttempt): Promise<SignIn> {
    const tokens = await this.redeemCode(query, attempt);
    const claims = tokens.claims();
    if (!claims) throw new Error("The provider sent no ID token");
    const [client] = await this.clients();
    const needsUserInfo = lacksClaims(claims, this.options) && client.serverMetadata().userinfo_endpoint;
    try {
      const userInfo = needsUserInfo ? await oidc.fetchUserInfo(client, tokens.access_token, claims.sub) : {};
      return { ...readIdentity({ ...userInfo, ...claims }, this.options), isIncomplete: false };
    } catch (error) {
      const { identity, causes } = readIdentity(claims, this.options);
      const failure = `The userinfo endpoint failed (${describeProviderError(error)}), so only the ID token was read.`;
      return { identity, causes: [failure, ...causes], isIncomplete: true };
    }
  }

  /** A provider may offer two ways to authenticate, and hold each client to the one that it was registered with. */
  private async redeemCode(query: string, { state, nonce, verifier }: SignInAttempt) {
    const checks = { expectedState: state, expectedNonce: nonce, pkceCodeVerifier: verifier };
    const redeem = (client: oidc.Configuration) =>
      oidc.authorizationCodeGrant(client, new URL(this.callbackUrl + query), checks);
    const [first, second] = await this.clients();
    try {
      return await redeem(first);
    } catch (error) {
      if (!second || !isClientRefused(error)) throw error;
      const tokens = await redeem(second);
      this.discovered = Promise.resolve([second, first]);
      return tokens;
    }
  }

  /**
   * Discovery happens on first use and after a failure, so a provider that is down does not stop the server's start.
   */
  private clients(): Promise<Clients> {
    this.discovered ??= this.discover().catch((error: unknown) => {
      this.discovered = undefined;
      throw error;
    });
    return this.discovered;
  }

  private async discover(): Promise<Clients> {
    const { oidcIssuer = "", oidcClientId = "", oidcClientSecret: secret } = this.options;
    const execute = oidcIssuer.startsWith("http:") ? [oidc.allowInsecureRequests] : [];
    const discover = (authenticate: oidc.ClientAuth) =>
      oidc.discovery(new URL(oidcIssuer), oidcClientId, undefined, authenticate, { execute, timeout: TIMEOUT_SECONDS });
    if (!secret) return [await discover(oidc.None())];
    // Basic authentication percent-encodes the client's id, which Google and others do not decode, so it comes second.
    const post = await discover(oidc.ClientSecretPost(secret));
    const offered = post.serverMetadata().token_endpoint_auth_methods_supported ?? ["client_secret_basic"];
    if (!offered.includes("client_secret_basic")) return [post];
    const basic = await discover(oidc.ClientSecretBasic(secret));
    return offered.includes("client_secret_post") ? [post, basic] : [basic];
  }
}
