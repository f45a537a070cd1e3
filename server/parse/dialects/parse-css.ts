import type { ChildNode, Root } from "postcss";
import parseSafely from "postcss-safe-parser";

const closedToken =
  /\\[\s\S]|"(?:\\[\s\S]|[^"\\\n])*"|'(?:\\[\s\S]|[^'\\\n])*'|\/\*[\s\S]*?\*\/|\burl\((?:\\[\s\S]|[^"'()\\])*\)/gi;
const closers: Record<string, string> = { "(": ")", "[": "]", "{": "}" };

/** Tells whether each bracket, string and comment that the text opens also ends in it. */
function isClosed(text: string): boolean {
  const awaited: string[] = [];
  for (const [mark] of text.replace(closedToken, " ").matchAll(/[()[\]{}"'\\]|\/\*/g)) {
    if (closers[mark]) awaited.push(closers[mark]);
    else if (awaited.pop() !== mark) return false;
  }
  return awaited.length === 0;
}

function isSound(node: ChildNode): boolean {
  if (node.type === "rule") return isClosed(node.selector);
  if (node.type === "atrule") return isClosed(node.params);
  if (node.type === "comment") return true;
  // Such a mark hides a declaration from all but old browsers.
  if (/[*_]$/.test(node.raws.before ?? "")) return false;
  const text = `${node.prop}:${node.value}`;
  // A browser would take any other declaration with braces for a rule.
  return isClosed(text) && (/^--[\w-]*$/.test(node.prop) || !text.replace(closedToken, "").includes("{"));
}

/**
 * Parses CSS as leniently as a browser. Whatever is left open is dropped, since it would swallow the rules that are put
 * after it. Without `map`, PostCSS would open any file that a `sourceMappingURL` comment names.
 */
export function parseCss(css: string): Root {
  const root = parseSafely(css, { map: false }) as Root;
  root.raws.after = "";
  const unsound: ChildNode[] = [];
  root.walk((node) => {
    if (!isSound(node)) unsound.push(node);
    // The parser keeps comments, and text that it cannot read, beside a node.
    for (const [name, raw] of Object.entries(node.raws)) {
      const mark = name === "between" && node.type === "decl" ? ":" : "";
      if (typeof raw !== "boolean" && String(raw).trim() !== mark) delete node.raws[name];
    }
  });
  for (const node of unsound) node.remove();
  return root;
}
