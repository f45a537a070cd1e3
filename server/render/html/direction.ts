const rightToLeftScripts = /^(Adlm|Arab|Aran|Armi|Avst|Hebr|Mand|Mend|Nkoo|Phnx|Rohg|Samr|Syr[cejn]|Thaa|Yezi)$/;

/** Returns the direction in which a language is written, or undefined if `lang` is not a language tag. */
export function directionOf(lang: string): "ltr" | "rtl" | undefined {
  // Most documents are in English, and need not wait for the tables of locales.
  if (lang === "en") return "ltr";
  try {
    // The script decides, since some languages have several: `az` runs left to right, and `az-Arab` does not.
    const { script = "" } = new Intl.Locale(lang.replaceAll("_", "-")).maximize();
    return rightToLeftScripts.test(script) ? "rtl" : "ltr";
  } catch {
    return undefined;
  }
}

/** Matches a start tag, or else a stretch of HTML in which tags are only text. */
const startTag =
  /<!--.*?(?:-->|$)|<(script|style|textarea)\b.*?(?:<\/\1|$)|<([a-z][\w-]*)(\s(?:"[^"<]*"|'[^'<]*'|[^"'<>])*)>/gis;
const attribute = /([^\s=]+)(?:\s*=\s*(?:"([^"]*)"|'([^']*)'|(\S*)))?/g;

/** Gives `dir` to each tag that has `lang` without it, because browsers take no direction from a language. */
export function addDirections(html: string): string {
  if (!/\slang\s*=/i.test(html)) return html;
  return html.replace(startTag, (whole, _, name?: string, attributes = "") => {
    const values = new Map<string | undefined, string | undefined>();
    for (const [, key, ...value] of attributes.matchAll(attribute)) values.set(key?.toLowerCase(), value.join(""));
    const dir = !values.has("dir") && directionOf(values.get("lang") ?? "");
    return dir ? `<${name} dir="${dir}"${attributes}>` : whole;
  });
}
