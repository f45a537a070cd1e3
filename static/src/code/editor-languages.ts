import { HighlightStyle, StreamLanguage, type StreamParser, syntaxHighlighting } from "@codemirror/language";
import type { Extension } from "@codemirror/state";
import { tags } from "@lezer/highlight";

/** The classes that the server's highlighter gives, so that a theme colours both. */
export const colours = syntaxHighlighting(
  HighlightStyle.define([
    { class: "t-comment", tag: [tags.comment, tags.meta] },
    { class: "t-keyword", tag: [tags.keyword, tags.tagName] },
    { class: "t-string", tag: [tags.string, tags.regexp, tags.escape] },
    { class: "t-number", tag: [tags.number, tags.bool, tags.null, tags.atom] },
    { class: "t-function", tag: [tags.function(tags.variableName), tags.function(tags.propertyName)] },
    { class: "t-function", tag: tags.function(tags.definition(tags.variableName)) },
    { class: "t-type", tag: [tags.typeName, tags.className, tags.standard(tags.variableName)] },
  ]),
);

const stream = (parser: StreamParser<unknown>) => StreamLanguage.define(parser);
const javascript = () => import("@codemirror/lang-javascript");
const cLike = () => import("@codemirror/legacy-modes/mode/clike");

/** By file extensions and the names that fences use. Each is loaded when it is first edited. */
const languages: [string, () => Promise<Extension>][] = [
  ["go golang txtar", async () => (await import("@codemirror/lang-go")).goLanguage],
  ["js mjs cjs jsx json javascript node", async () => (await javascript()).jsxLanguage],
  ["ts mts cts typescript", async () => (await javascript()).typescriptLanguage],
  ["py python python3", async () => (await import("@codemirror/lang-python")).pythonLanguage],
  ["sh bash zsh shell", async () => stream((await import("@codemirror/legacy-modes/mode/shell")).shell)],
  ["rs rust", async () => stream((await import("@codemirror/legacy-modes/mode/rust")).rust)],
  ["rb ruby", async () => stream((await import("@codemirror/legacy-modes/mode/ruby")).ruby)],
  ["c h", async () => stream((await cLike()).c)],
  ["cpp cc cxx hpp c++", async () => stream((await cLike()).cpp)],
  ["java", async () => stream((await cLike()).java)],
];

/** Any other language is edited as plain text, and so is one that cannot be loaded. */
export async function loadLanguage(name: string): Promise<Extension> {
  const load = languages.find(([names]) => names.split(" ").includes(name.toLowerCase()))?.[1];
  return (await load?.().catch(() => undefined)) ?? [];
}
