import { defaultTreeAdapter, html as names, parseFragment, serialize } from "parse5";

/** The same markup as a browser would read it alone in a `div`: all that it opens is closed, and nothing more. */
export function balance(html: string): string {
  const holder = defaultTreeAdapter.createElement("div", names.NS.HTML, []);
  // No end tag closes `plaintext`, nor a script that holds `<!--<script`.
  const closable = html.replace(/<plaintext\b/gi, "<pre");
  const balanced = serialize(parseFragment(holder, closable, {}));
  if (!/<script/i.test(balanced)) return balanced;
  const last = parseFragment(holder, `${balanced}<hr>`, {}).childNodes.at(-1);
  return last?.nodeName === "hr" ? balanced : `${balanced}</script>`;
}
