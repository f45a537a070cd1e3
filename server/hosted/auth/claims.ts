import type { HostedOptions } from "../options.ts";
import { type Identity, matchesAny } from "./rules.ts";

export type Claims = Record<string, unknown> & { iss: string; sub: string };
export type ClaimOptions = Pick<HostedOptions, "allow" | "presenters" | "oidcGroupsClaim">;

export interface ClaimedIdentity {
  identity: Identity;
  /** These sentences tell the operator why a rule may not match this user, and what to do about it. */
  causes: string[];
}

const rulesOf = ({ allow = [], presenters = [] }: ClaimOptions) => [...allow, ...presenters];
const groupsInRules = (options: ClaimOptions) =>
  rulesOf(options).flatMap((rule) => /^group:(.*)/.exec(rule)?.[1] ?? []);
const groupsClaimOf = ({ oidcGroupsClaim = "groups" }: ClaimOptions) => oidcGroupsClaim;
/** Some providers send a boolean as text or as a number. */
const isFalse = (claim: unknown) => /^(false|0)$/i.test(String(claim));

export function isGoogle(issuer: string): boolean {
  return /^(https:\/\/)?accounts\.google\.com\/?$/.test(issuer);
}

function lacksGroups(claims: Claims, options: ClaimOptions): boolean {
  return groupsInRules(options).length > 0 && claims[groupsClaimOf(options)] === undefined;
}

/** Says whether the rules may need more than these claims hold. */
export function lacksClaims(claims: Claims, options: ClaimOptions): boolean {
  return claims.email === undefined || lacksGroups(claims, options);
}

function readName(claims: Claims, options: ClaimOptions): ClaimedIdentity {
  const { email } = claims;
  const identity = { name: `sub:${encodeURIComponent(claims.sub)}`, groups: [] };
  if (typeof email !== "string")
    return { identity, causes: ["The provider sent no email claim. Check -oidc-scope, and the user's address there."] };
  // Entra sends xms_edov in place of email_verified.
  const denial = ["email_verified", "xms_edov"].find((name) => isFalse(claims[name]));
  if (denial) {
    const advice = `Have it verified there, or name ${identity.name} or a group in the rules.`;
    return { identity, causes: [`The provider has not verified ${email}: ${denial} is false. ${advice}`] };
  }
  const named = { ...identity, name: email };
  // Anyone who once got mail at an address can make a personal Google account of it, which its domain cannot close.
  if (!isGoogle(claims.iss) || claims.hd || /@(gmail|googlemail)\.com$/i.test(email))
    return { identity: named, causes: [] };
  const causes = rulesOf(options)
    .filter((rule) => rule.startsWith("@") && matchesAny([rule], named))
    .slice(0, 1)
    .map(
      (rule) =>
        `${rule} does not match ${email}, a personal Google account: its token has no hd claim. ` +
        "Have the user sign in with a Google Workspace account, or name the whole address in the rules.",
    );
  return { identity: { ...named, isOutsideDomain: true }, causes };
}

function explainMissingGroups(claims: Claims, name: string): string {
  const elsewhere = claims._claim_names;
  const isOverage = claims.hasgroups || (typeof elsewhere === "object" && elsewhere !== null && name in elsewhere);
  return isOverage
    ? "The user is in too many groups for a token (group overage), so no group: rule matches. In Entra, have the token " +
        "hold only the groups assigned to the application, or use app roles with -oidc-groups-claim roles."
    : `The provider sent no ${name} claim, so no group: rule matches. Check -oidc-scope and -oidc-groups-claim.`;
}

/** Finds out who a provider's claims stand for, and believes no more than the provider vouches for. */
export function readIdentity(claims: Claims, options: ClaimOptions): ClaimedIdentity {
  const { identity, causes } = readName(claims, options);
  const groupsClaim = groupsClaimOf(options);
  // Only the groups that matter are kept, since a cookie is small.
  const groups = groupsInRules(options).filter((group) => [claims[groupsClaim]].flat().includes(group));
  if (lacksGroups(claims, options)) causes.push(explainMissingGroups(claims, groupsClaim));
  return { identity: { ...identity, groups }, causes };
}
