import { type CompletionItem, CompletionItemKind, MarkupKind } from "vscode-languageserver";
import { extensionOf } from "../../deck/deck.ts";
import { SITE_SETTINGS_FILE } from "../../parse/site-settings.ts";
import { settingHelp } from "../setting-help.ts";
import type { Subject } from "../subject.ts";
import { urlOffer } from "./files.ts";
import type { Offer } from "./offer.ts";

function keys(separator: string, subject: Subject): CompletionItem[] {
  const place = subject.path === SITE_SETTINGS_FILE ? "site" : "document";
  return [...settingHelp]
    .filter(([, { only = place }]) => only === place)
    .map(([label, { about }]) => ({
      label,
      kind: CompletionItemKind.Property,
      insertText: label + separator,
      documentation: { kind: MarkupKind.Markdown, value: about },
    }));
}

export async function settingOffer(
  before: string,
  format: "YAML" | "TOML",
  subject: Subject,
): Promise<Offer | undefined> {
  if (/^\w*$/.test(before)) return { typed: before, items: keys(format === "YAML" ? ": " : " = ", subject) };
  const [, written = "", quote, typed = ""] = /^(\w+)(?::\s+|\s*=\s*)(["']?)([^"']*)$/.exec(before) ?? [];
  const key = written.toLowerCase();
  if (key === "css") return urlOffer(typed, subject, (name) => extensionOf(name) === "css");
  if (key === "redirect") return urlOffer(typed, subject);
  const items = (settingHelp.get(key)?.values ?? []).map((value) => ({
    label: String(value),
    kind: CompletionItemKind.Value,
    insertText: format === "TOML" && !quote ? JSON.stringify(value) : String(value),
  }));
  return { typed, items };
}
