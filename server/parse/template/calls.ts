import { Mistake } from "../../deck/diagnostics.ts";
import { didYouMean } from "../../deck/nearest.ts";
import type { Block, Image, Size } from "../../deck/nodes.ts";
import type { Range } from "../../deck/range.ts";
import { compilePattern, firstMatch } from "../commands/pattern.ts";
import type { ParseContext } from "../context.ts";
import { listing, type Selection } from "../listing.ts";
import type { Argument } from "./actions.ts";

interface Arguments {
  target: string;
  strings: string[];
  numbers: number[];
  range: Range;
}

type Call = (args: Arguments, context: ParseContext) => Block | Promise<Block>;

function size([width, height]: number[]): Size {
  return { ...(height ? { height } : {}), ...(width ? { width } : {}) };
}

/** Each pattern is matched against single lines, and the second is looked for below the first. */
async function matchLines(text: string, [first, last]: string[]): Promise<Selection["span"]> {
  if (first === undefined) return undefined;
  const lines = text.replace(/\n$/, "").split("\n");
  const find = async (pattern: string, start: number) => {
    if (pattern === "$") return lines.length - 1;
    if (!/^\/.+\/$/s.test(pattern)) throw new Mistake("bad-address", `${pattern} is neither a /pattern/ nor $.`);
    const expression = await compilePattern(pattern.slice(1, -1));
    const index = lines.findIndex((line, at) => at >= start && firstMatch(expression, `${line}\n`));
    if (index < 0) throw new Mistake("no-match", `No line${start ? ` after line ${start}` : ""} matches ${pattern}.`);
    return index;
  };
  const from = await find(first, 0);
  return { from, to: (last === undefined ? from : await find(last, from + 1)) + 1 };
}

function codeCall(runnable: boolean): Call {
  return async ({ target, strings, numbers, range }, context) => {
    const file = await context.read(target);
    const patterns = strings.filter((word) => !word.startsWith("HL"));
    const marks = [strings.find((word) => word.startsWith("HL")) ?? "HL"];
    const code = listing(file, { span: await matchLines(file.text, patterns), marks, runnable, range });
    return numbers.length > 0 ? { ...code, numbers: true } : code;
  };
}

const calls = new Map<string, Call>([
  [
    "image",
    ({ target: url, strings: [alt], numbers, range }) => {
      const image: Image = { type: "image", url, ...size(numbers), ...(alt ? { alt } : {}), range };
      return { type: "figure", children: [image], range };
    },
  ],
  ["video", ({ target: url, numbers, range }) => ({ type: "frame", url, ...size(numbers), range })],
  ["code", codeCall(false)],
  ["play", codeCall(true)],
]);

/** `raw (file "NAME")` is to a template what `.html` is to a talk. */
function rawFile(words: readonly Argument[]): string | undefined {
  const form = words.map(({ kind, value }) => (kind === "word" ? value.text : kind)).join(" ");
  return form === "raw ( file string )" ? words[3]?.value.text : undefined;
}

export async function runCall(words: Argument[], range: Range, context: ParseContext): Promise<Block> {
  const file = rawFile(words);
  if (file !== undefined) return { type: "html", value: (await context.read(file)).text, range };
  const [head, target, ...rest] = words;
  const name = head?.value.text ?? "";
  const call = calls.get(name);
  if (!call && name !== "raw") {
    const hint = didYouMean(name, calls.keys()) ?? "The calls are image, video, code, play and raw.";
    const isValue = /^[.$]/.test(name);
    const message = isValue
      ? `Template values such as {{${name}}} are not filled in.`
      : `There is no template call ${name}.`;
    throw new Mistake("bad-call", message, hint);
  }
  if (!call || target?.kind !== "string" || rest.some(({ kind }) => kind === "word")) {
    const what = call ? "a string in quotes, then strings and whole numbers" : 'one string in quotes, or (file "NAME")';
    throw new Mistake("bad-call", `The call ${name} takes ${what}.`);
  }
  const values = (wanted: Argument["kind"]) =>
    rest.filter(({ kind }) => kind === wanted).map(({ value }) => value.text);
  return call(
    { target: target.value.text, strings: values("string"), numbers: values("number").map(Number), range },
    context,
  );
}
