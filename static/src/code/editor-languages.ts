import { HighlightStyle, Language, StreamLanguage, type StreamParser, syntaxHighlighting } from "@codemirror/language";
import type { Extension } from "@codemirror/state";
import { highlightCode, tags } from "@lezer/highlight";

/** Uses the same classes as the server's highlighter, so that a theme colours both. */
const style = HighlightStyle.define([
  { class: "t-comment", tag: [tags.comment, tags.meta] },
  { class: "t-keyword", tag: [tags.keyword, tags.tagName] },
  { class: "t-string", tag: [tags.string, tags.regexp, tags.escape] },
  { class: "t-number", tag: [tags.number, tags.bool, tags.null, tags.atom] },
  { class: "t-function", tag: [tags.function(tags.variableName), tags.function(tags.propertyName)] },
  { class: "t-function", tag: tags.function(tags.definition(tags.variableName)) },
  { class: "t-type", tag: [tags.typeName, tags.className, tags.standard(tags.variableName)] },
]);

export const highlighting = syntaxHighlighting(style);

const defineLegacyMode = (parser: StreamParser<unknown>) => StreamLanguage.define(parser);
const loadJavaScript = () => import("@codemirror/lang-javascript");
const loadCLike = () => import("@codemirror/legacy-modes/mode/clike");

/** Maps file extensions and fence names to a loader. A language is loaded when it is first edited. */
const languages: [string, () => Promise<Extension>][] = [
  ["go golang txtar", async () => (await import("@codemirror/lang-go")).goLanguage],
  ["js mjs cjs jsx json javascript node", async () => (await loadJavaScript()).jsxLanguage],
  ["ts mts cts typescript", async () => (await loadJavaScript()).typescriptLanguage],
  ["py python python3", async () => (await import("@codemirror/lang-python")).pythonLanguage],
  ["sh bash zsh shell", async () => defineLegacyMode((await import("@codemirror/legacy-modes/mode/shell")).shell)],
  ["rs rust", async () => defineLegacyMode((await import("@codemirror/legacy-modes/mode/rust")).rust)],
  ["rb ruby", async () => defineLegacyMode((await import("@codemirror/legacy-modes/mode/ruby")).ruby)],
  ["c h", async () => defineLegacyMode((await loadCLike()).c)],
  ["cpp cc cxx hpp c++", async () => defineLegacyMode((await loadCLike()).cpp)],
  ["java", async () => defineLegacyMode((await loadCLike()).java)],
  ["sql sqlite", async () => defineLegacyMode((await import("@codemirror/legacy-modes/mode/sql")).sqlite)],
  ["html htm", async () => (await import("@codemirror/lang-html")).htmlLanguage],
];

/** Loads the editor's support for a language. One that is unknown or fails to load is edited as plain text. */
export async function loadLanguage(name: string): Promise<Extension> {
  const load = languages.find(([names]) => names.split(" ").includes(name.toLowerCase()))?.[1];
  return (await load?.().catch(() => undefined)) ?? [];
}

/** Returns the class of each character of each line, for code that is shown outside an editor. */
export async function classifyCharacters(text: string, name: string): Promise<string[][]> {
  const language = await loadLanguage(name);
  const lines: string[][] = [[]];
  if (!(language instanceof Language)) return lines;
  const addText = ({ length }: string, classes: string) => {
    for (let count = 0; count < length; count++) lines.at(-1)?.push(classes);
  };
  highlightCode(text, language.parser.parse(text), style, addText, () => lines.push([]));
  return lines;
}
