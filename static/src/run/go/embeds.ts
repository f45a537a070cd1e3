/** Returns the compiler's `-embedcfg` file for a package in `folder`, or undefined if the package embeds nothing. */
export function describeEmbeds(texts: string[], folder: string, paths: string[]): string | undefined {
  const directives = texts.flatMap((text) =>
    Array.from(text.matchAll(/^\s*\/\/go:embed (.*)/gm), ([, line = ""]) => line),
  );
  if (directives.length === 0) return undefined;
  const names = paths.filter((path) => path.startsWith(folder)).map((path) => path.slice(folder.length));
  const Patterns: Record<string, string[]> = {};
  for (const [word] of directives.join(" ").matchAll(/"[^"]*"|`[^`]*`|\S+/g)) {
    const pattern = word.replace(/^["`](.*)["`]$/, "$1");
    const escaped = pattern.replace(/^all:/, "").replace(/[.+^$(){}|\\[\]]/g, "\\$&");
    const matcher = new RegExp(`^${escaped.replaceAll("*", "[^/]*").replaceAll("?", "[^/]")}(/|$)`);
    const matches = names.filter((name) => matcher.test(name));
    // The compiler reports a pattern that is left out, with its line.
    if (matches.length > 0) Patterns[pattern] = matches;
  }
  return JSON.stringify({ Patterns, Files: Object.fromEntries(names.map((name) => [name, `/src/${folder}${name}`])) });
}
