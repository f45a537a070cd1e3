import { parseDocument, visit } from "yaml";

export function parseYaml(text: string): unknown {
  // A no-break space after a key looks like any other. The library's warnings would go to the terminal, with no place.
  const document = parseDocument(text.replace(/^( *[\w-]+:)\u00a0/gm, "$1 "), { logLevel: "error" });
  if (document.errors[0]) throw document.errors[0];
  visit(document, {
    // `title: 1.10` is not 1.1.
    Scalar(_key, node) {
      if (typeof node.value === "number" && String(node.value) !== node.source) node.value = node.source;
    },
  });
  return document.toJS({ maxAliasCount: 50 }) ?? {};
}
