import fc from "fast-check";
import { parse } from "../../server/index.ts";
import { fuzzer, textOf } from "./fuzzer.ts";
import { assertEscaped, assertShown, markup, numbered, pagesOf } from "./pages.ts";

const calls = ['{{image "a" 1}}', '{{code "a" `/b/` "$"}}', '{{raw (file "a")}}', '{{"{{"}}', "{{/* c */}}", "{{.X}}"];
const scraps = [...'"`\\(){} \n1$', "{{", "{{", "}}", "}}", "{{- ", " -}}", "/*", "*/", '"a"', "`/(/`", "\\u0000"];
const names = ["image ", "video ", "code ", "play ", "raw ", "file ", "[a](", "<a ", "```"];
const around = [..."WWWW \n\n*_", "\n\n", "\n- ", "\n> ", "\n## ", "\n\n\t", "a`", "\n\n|a|\n|-|\n|"];

const parseTemplate = (text: string) =>
  parse(`---\ntemplate: true\n---\n# T\n\n${text}`, {
    file: "a.md",
    read: (path) => (path === "a" ? "a\nb <x-y>\nc\n" : undefined),
  });

const cases = fc.tuple(textOf([...calls, ...scraps, ...names, ...around, ...markup]), textOf([...calls, ...around]));

export const templates = fuzzer(cases, async ([jumble, orderly]) => {
  await assertEscaped(await parseTemplate(jumble));
  // A cell past a table's last column is dropped, as on GitHub.
  const { text, words } = numbered(orderly.replace(/\n\n\|a\|\n\|-\|\n\||[|<[]/g, ""));
  assertShown(words, (await pagesOf(await parseTemplate(text))).flow);
});
