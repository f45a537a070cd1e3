import { parseDocument, visit } from "yaml";

export function parseYaml(text: string): unknown {
  // A no-break space after a key looks like a plain one, so it is read as one. The library's warnings are turned off,
  // because they would go to the terminal without a file or line.
  const document = parseDocument(text.replace(/^( *[\w-]+:)\u00a0/gm, "$1 "), { logLevel: "error" });
  if (document.errors[0]) throw document.errors[0];
  visit(document, {
    // A number keeps its spelling, so that `title: 1.10` does not become 1.1.
    Scalar(_key, node) {
      if (typeof node.value === "number" && String(node.value) !== node.source) node.value = node.source;
    },
  });
  return document.toJS({ maxAliasCount: 50 }) ?? {};
}
