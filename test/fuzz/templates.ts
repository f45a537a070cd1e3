import fc from "fast-check";
import { parse } from "../../server/index.ts";
import { arbitraryText, createFuzzer } from "./fuzzer.ts";
import { assertEscaped, assertShown, markup, numberWords, renderPages } from "./pages.ts";

const calls = ['{{image "a" 1}}', '{{code "a" `/b/` "$"}}', '{{raw (file "a")}}', '{{"{{"}}', "{{/* c */}}", "{{.X}}"];
const fragments = [...'"`\\(){} \n1$', "{{", "{{", "}}", "}}", "{{- ", " -}}", "/*", "*/", '"a"', "`/(/`", "\\u0000"];
const names = ["image ", "video ", "code ", "play ", "raw ", "file ", "[a](", "<a ", "```"];
const surroundingText = [..."WWWW \n\n*_", "\n\n", "\n- ", "\n> ", "\n## ", "\n\n\t", "a`", "\n\n|a|\n|-|\n|"];

const parseTemplate = (text: string) =>
  parse(`---\ntemplate: true\n---\n# T\n\n${text}`, {
    file: "a.md",
    read: (path) => (path === "a" ? "a\nb <x-y>\nc\n" : undefined),
  });

const cases = fc.tuple(
  arbitraryText([...calls, ...fragments, ...names, ...surroundingText, ...markup]),
  arbitraryText([...calls, ...surroundingText]),
);

export const templates = createFuzzer(cases, async ([malformed, wellFormed]) => {
  await assertEscaped(await parseTemplate(malformed));
  // A cell past a table's last column is dropped, as on GitHub.
  const { text, words } = numberWords(wellFormed.replace(/\n\n\|a\|\n\|-\|\n\||[|<[]/g, ""));
  assertShown(words, (await renderPages(await parseTemplate(text))).flow);
});
