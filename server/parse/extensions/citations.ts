import { DocumentError } from "../../deck/diagnostics.ts";
import { didYouMean } from "../../deck/suggestions.ts";
import type { SyntaxExtension } from "../markdown/extension.ts";
import { createTextNode } from "../markdown/inlines.ts";
import { hasBibliography } from "./bibliography.ts";

/** Shows `[@key]` as "(Author Year)". Without a `references` setting, it stays as text. */
export const citations: SyntaxExtension = {
  name: "citations",
  trigger: /\[@/,
  setup(context) {
    const {
      file,
      settings: { references },
    } = context;
    const keys = Object.keys(references);
    if (keys.length === 0 || hasBibliography(context)) return {};
    return {
      inline: {
        pattern: /\[@([\w.:/-]+)\](?!\(|\[[^@])/,
        createsLink: true,
        build({ source, group }) {
          const key = group(1).text;
          const work = Object.hasOwn(references, key) ? references[key] : undefined;
          if (!work) {
            const message = `The references setting has no key ${key}.`;
            return [new DocumentError("unknown-reference", message, didYouMean(key, keys)).at(file, source.range)];
          }
          const label = `(${[work.by ?? work.title, work.year].filter(Boolean).join(" ")})`;
          return [{ type: "citation", key, work, children: [createTextNode(source, label)], range: source.range }];
        },
      },
    };
  },
};
