import { extensionOf } from "../../../deck/deck.ts";
import { DocumentError } from "../../../deck/diagnostics.ts";
import type { Block, Code, NodeAttributes } from "../../../deck/nodes.ts";
import { folderOf, joinPath, relativePath } from "../../../deck/paths.ts";
import { replaceNode } from "../../../deck/walk.ts";
import type { SyntaxExtension } from "../../markdown/extension.ts";
import type { Excerpt } from "../../text/excerpt.ts";
import { parseObject } from "./expressions.ts";
import { toPlantUmlUrl } from "./plantuml.ts";
import { isInRanges } from "./ranges.ts";
import type { SlideScope } from "./scope.ts";

/** Splits the words after a fence, such as `ts [a.ts] {1|2} {lines:true}`. */
function parseInfo(info: string) {
  const [, language, title, steps = "", rest = ""] =
    /^([\w'#+-]+)?[\w \t'-]*(?:\[([^\]]*)\])?\s*(?:\{([\w\s,|*-]*)\})?(.*)/s.exec(info) ?? [];
  return { language, title, steps: steps.split("|").map((step) => step.trim()), options: parseObject(rest) ?? {} };
}

function applyInfo(code: Code, info: string, scope: SlideScope): Code {
  const { language, title, steps, options } = parseInfo(info);
  if (language) code.language = language;
  else delete code.language;
  const attributes: NodeAttributes = { class: "slidev-code-wrapper" };
  if (title) attributes["data-title"] = title;
  if (options.maxHeight) attributes.style = `--code-max-height:${options.maxHeight}`;
  if (options.class) attributes.class += ` ${options.class}`;
  if (options.at) attributes.at = options.at;
  if (steps[0] === "hide") attributes["v-hidden-at-first"] = "";
  code.attributes = attributes;
  if (String(options.lines ?? scope.deck.values.lineNumbers) === "true") code.numbers = true;
  if (/^monaco(-run|-write)?$/.test(steps[0] ?? "")) code.editable = true;
  if (steps[0] === "monaco-run") code.program = code.lines.map(({ text }) => `${text}\n`).join("");
  if (steps.length > 1) code.steps = steps.length;
  code.lines.forEach((line, index) => {
    line.number = index + (Number(options.startLine) || 1);
    const highlights = steps.flatMap((ranges, step) => (isInRanges(ranges, line.number) ? step : []));
    if (highlights.length > 0) line.highlights = highlights;
  });
  return code;
}

function createMorph(info: string, source: Excerpt, scope: SlideScope, parse: (text: Excerpt) => Block[]): Block {
  const inner = source.slice(source.text.indexOf("\n") + 1, source.text.lastIndexOf("\n"));
  const pieces = parse(inner).filter((block) => block.type === "code");
  const { at, lines } = parseObject(info) ?? {};
  for (const piece of pieces) if (lines === "true") piece.numbers = true;
  if (pieces.length === 0) scope.warn(source.range, "This magic-move has no code in it.");
  const children = pieces.flatMap((piece): Block[] => [{ type: "pause", range: piece.range }, piece]).slice(1);
  return { type: "group", role: "morph", children, range: source.range, ...(at && { attributes: { at } }) };
}

function toDiagram({ language, lines, range }: Code, info: string, scope: SlideScope): Block | undefined {
  if (language !== "mermaid" && language !== "plantuml") return undefined;
  const value = lines.map(({ text }) => text).join("\n");
  const scale = Number(parseObject(info)?.scale);
  const size = scale > 0 && { attributes: { style: `zoom:${scale}` } };
  if (language === "mermaid") return { type: "diagram", value, range, ...size };
  scope.warn(range, "A PlantUML diagram is a picture from a PlantUML server, and so needs a network.");
  const url = toPlantUmlUrl(value, scope.deck.values.plantUmlServer);
  return { type: "figure", children: [{ type: "image", url, alt: "PlantUML diagram", range, ...size }], range };
}

/** Returns the lines between `#region name` and its `#endregion`, or undefined if there is no such region. */
function selectRegion(lines: string[], name: string): string[] | undefined {
  const marker = /^\W*(?:pragma )?#?(end)?region\b[ \t]*([\w-]*)\W*$/i;
  const start = lines.findIndex((line) => marker.exec(line)?.[2] === name);
  if (start < 0) return undefined;
  const ends = (line: string) => marker.exec(line)?.[1] && [name, ""].includes(marker.exec(line)?.[2] ?? "");
  const rest = lines.slice(start + 1);
  const end = rest.findIndex(ends);
  const shown = rest.slice(0, end < 0 ? undefined : end).filter((line) => !marker.test(line));
  const indent = shown.reduce((least, line) => (line.trim() ? Math.min(least, line.search(/\S/)) : least), Infinity);
  return shown.map((line) => line.slice(indent));
}

async function importSnippet(code: Code, [, name = "", region, language, info = ""]: string[], scope: SlideScope) {
  const { context, file } = scope.deck.input;
  const path = joinPath(folderOf(name.startsWith("@/") ? file : scope.file), name.replace(/^@\//, ""));
  try {
    const all = (await context.read(relativePath(folderOf(file), path))).text.trimEnd().split("\n");
    const lines = (region && selectRegion(all, region)) || all;
    if (region && lines === all) scope.warn(code.range, `${name} has no region ${region}, so all of it is shown.`);
    code.lines = lines.map((text, index) => ({ text, number: index + 1 }));
    code.file = path;
    applyInfo(code, `${language || extensionOf(path)} ${info}`, scope);
    const diagram = toDiagram(code, info, scope);
    if (diagram) replaceNode(code, diagram);
  } catch (error) {
    if (!(error instanceof DocumentError)) throw error;
    replaceNode(code, error.at(scope.file, code.range));
  }
}

/** Reads code fences and `<<<` imports. Each import adds a task, which fills in its lines. */
export function createCodeExtension(scope: SlideScope, tasks: (() => Promise<void>)[]): SyntaxExtension {
  return {
    name: "Slidev's code",
    setup: (context) => ({
      block: {
        pattern: /[ \t]*<<<[ \t]*([^\s#{]+)(?:#([\w-]+))?(?:[ \t]+([\w+#-]+))?(.*)/,
        interrupts: true,
        build({ source, groups }) {
          const code: Code = { type: "code", lines: [], range: source.range };
          tasks.push(() => importSnippet(code, groups, scope));
          return [code];
        },
      },
      fence(code, info, source) {
        if (/^(md|markdown) magic-move/.test(info)) return createMorph(info, source, scope, context.parseBlocks);
        return toDiagram(code, info, scope) ?? applyInfo(code, info, scope);
      },
    }),
  };
}
