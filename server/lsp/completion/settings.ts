import { type CompletionItem, CompletionItemKind, MarkupKind } from "vscode-languageserver";
import { extensionOf } from "../../deck/deck.ts";
import { SITE_SETTINGS_FILE } from "../../parse/site-settings.ts";
import type { RequestContext } from "../request-context.ts";
import { settingHelp } from "../setting-help.ts";
import type { Completions } from "./completions.ts";
import { completeUrl } from "./files.ts";

function keyItems(separator: string, context: RequestContext): CompletionItem[] {
  const scope = context.path === SITE_SETTINGS_FILE ? "site" : "document";
  return [...settingHelp]
    .filter(([, { only = scope }]) => only === scope)
    .map(([label, { description: about }]) => ({
      label,
      kind: CompletionItemKind.Property,
      insertText: label + separator,
      documentation: { kind: MarkupKind.Markdown, value: about },
    }));
}

/** Completes a setting's key or value. `before` is the line up to the cursor. */
export async function completeSetting(
  before: string,
  format: "YAML" | "TOML",
  context: RequestContext,
): Promise<Completions | undefined> {
  if (/^\w*$/.test(before)) return { typed: before, items: keyItems(format === "YAML" ? ": " : " = ", context) };
  const [, written = "", quote, typed = ""] = /^(\w+)(?::\s+|\s*=\s*)(["']?)([^"']*)$/.exec(before) ?? [];
  const key = written.toLowerCase();
  if (key === "css") return completeUrl(typed, context, (name) => extensionOf(name) === "css");
  if (key === "redirect") return completeUrl(typed, context);
  const items = (settingHelp.get(key)?.values ?? []).map((value) => ({
    label: String(value),
    kind: CompletionItemKind.Value,
    insertText: format === "TOML" && !quote ? JSON.stringify(value) : String(value),
  }));
  return { typed, items };
}
