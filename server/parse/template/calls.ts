import { DocumentError } from "../../deck/diagnostics.ts";
import type { Block, Image, MediaSize } from "../../deck/nodes.ts";
import type { Range } from "../../deck/range.ts";
import { didYouMean } from "../../deck/suggestions.ts";
import { compilePattern, findFirstMatch } from "../commands/pattern.ts";
import type { ParseContext } from "../context.ts";
import { createListing, type ListingOptions } from "../listing.ts";
import type { TemplateWord } from "./actions.ts";

interface TemplateArguments {
  target: string;
  strings: string[];
  numbers: number[];
  range: Range;
}

type TemplateFunction = (args: TemplateArguments, context: ParseContext) => Block | Promise<Block>;

function toSize([width, height]: number[]): MediaSize {
  return { ...(height ? { height } : {}), ...(width ? { width } : {}) };
}

/** Finds the lines from the first pattern to the second, which is searched for below it. Each matches a single line. */
async function matchLines(text: string, [first, last]: string[]): Promise<ListingOptions["span"]> {
  if (first === undefined) return undefined;
  const lines = text.replace(/\n$/, "").split("\n");
  const find = async (pattern: string, start: number) => {
    if (pattern === "$") return lines.length - 1;
    if (!/^\/.+\/$/s.test(pattern)) throw new DocumentError("bad-address", `${pattern} is neither a /pattern/ nor $.`);
    const expression = await compilePattern(pattern.slice(1, -1));
    const index = lines.findIndex((line, at) => at >= start && findFirstMatch(expression, `${line}\n`));
    if (index < 0)
      throw new DocumentError("no-match", `No line${start ? ` after line ${start}` : ""} matches ${pattern}.`);
    return index;
  };
  const from = await find(first, 0);
  return { from, to: (last === undefined ? from : await find(last, from + 1)) + 1 };
}

function createCodeFunction(runnable: boolean): TemplateFunction {
  return async ({ target, strings, numbers, range }, context) => {
    const file = await context.read(target);
    const patterns = strings.filter((word) => !word.startsWith("HL"));
    const markers = [strings.find((word) => word.startsWith("HL")) ?? "HL"];
    const code = createListing(file, { span: await matchLines(file.text, patterns), markers, runnable, range });
    return numbers.length > 0 ? { ...code, numbers: true } : code;
  };
}

const templateFunctions = new Map<string, TemplateFunction>([
  [
    "image",
    ({ target: url, strings: [alt], numbers, range }) => {
      const image: Image = { type: "image", url, ...toSize(numbers), ...(alt ? { alt } : {}), range };
      return { type: "figure", children: [image], range };
    },
  ],
  ["video", ({ target: url, numbers, range }) => ({ type: "frame", url, ...toSize(numbers), range })],
  ["code", createCodeFunction(false)],
  ["play", createCodeFunction(true)],
]);

/** Returns NAME if the words are `raw (file "NAME")`, which inserts a file as `.html` does in a talk. */
function findRawFileName(words: readonly TemplateWord[]): string | undefined {
  const form = words.map(({ kind, value }) => (kind === "word" ? value.text : kind)).join(" ");
  return form === "raw ( file string )" ? words[3]?.value.text : undefined;
}

/** Runs one template call such as `{{image "a.png"}}`. Throws a `DocumentError` if it is invalid. */
export async function runCall(words: TemplateWord[], range: Range, context: ParseContext): Promise<Block> {
  const file = findRawFileName(words);
  if (file !== undefined) return { type: "html", value: (await context.read(file)).text, range };
  const [head, target, ...rest] = words;
  const name = head?.value.text ?? "";
  const call = templateFunctions.get(name);
  if (!call && name !== "raw") {
    const hint = didYouMean(name, templateFunctions.keys()) ?? "The calls are image, video, code, play and raw.";
    const isValue = /^[.$]/.test(name);
    const message = isValue
      ? `Template values such as {{${name}}} are not filled in.`
      : `There is no template call ${name}.`;
    throw new DocumentError("bad-call", message, hint);
  }
  if (!call || target?.kind !== "string" || rest.some(({ kind }) => kind === "word")) {
    const expected = call
      ? "a string in quotes, then strings and whole numbers"
      : 'one string in quotes, or (file "NAME")';
    throw new DocumentError("bad-call", `The call ${name} takes ${expected}.`);
  }
  const values = (expectedKind: TemplateWord["kind"]) =>
    rest.filter(({ kind }) => kind === expectedKind).map(({ value }) => value.text);
  return call(
    { target: target.value.text, strings: values("string"), numbers: values("number").map(Number), range },
    context,
  );
}
