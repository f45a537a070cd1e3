/** Someone whom the provider or the proxy vouches for, or the holder of a token. */
export interface Identity {
  name: string;
  groups: string[];
  isToken?: boolean;
  /** The address is verified, but the account is not one that the owner of its domain manages. */
  isOutsideDomain?: boolean;
}

function matches(rule: string, { name, groups, isToken, isOutsideDomain }: Identity): boolean {
  // Only a rule that names a token matches it. A rule such as `*` does not, since a feed reader may hold the token.
  if (isToken || rule.startsWith("token:")) return isToken === true && rule === name;
  if (rule.startsWith("group:")) return groups.includes(rule.slice("group:".length));
  // Only ASCII is folded: in lower case, the Kelvin sign would be a "k".
  const fold = (text: string) => text.replace(/[A-Z]/g, (letter) => letter.toLowerCase());
  if (rule.startsWith("@"))
    return !isOutsideDomain && fold(name.replace(/^[^@]+/, "")) === fold(rule) && !name.startsWith("@");
  return rule === "*" || fold(name) === fold(rule);
}

export function matchesAny(rules: readonly string[], identity: Identity): boolean {
  return rules.some((rule) => matches(rule, identity));
}
