import { DocumentError } from "../deck/diagnostics.ts";
import type { Block, Inline } from "../deck/nodes.ts";
import { messageOf } from "../util/errors.ts";
import type { DocumentCommand } from "./commands/command.ts";
import type { ParseContext } from "./context.ts";
import type { SyntaxExtension } from "./markdown/extension.ts";
import { createTextNode } from "./markdown/inlines.ts";
import type { Excerpt } from "./text/excerpt.ts";

/** Holds what a plugin puts into a document. Only `html` is inserted as raw markup. */
export type PluginOutput = { markdown: string } | { html: string } | { text: string };

export interface PluginCall {
  /** Lists the words after the command's name. Quoted text counts as one word. */
  args: string[];
  /** Holds the document's path from the content root. */
  file: string;
  /** Reads a file named relative to the document, under the same rules as `.code`. */
  read(name: string): Promise<string>;
}

export interface PluginPattern {
  pattern: RegExp;
  /** Receives the whole match, and then its groups. */
  replace(...groups: string[]): PluginOutput;
}

/** A plugin's module has this as its default export. An error that it throws is shown in place as a diagnostic. */
export interface Plugin {
  /** Each key is a command's name, without the dot. */
  commands?: Record<string, (call: PluginCall) => PluginOutput | Promise<PluginOutput>>;
  /** These patterns are tried in inline Markdown text. */
  inline?: PluginPattern[];
  /** These patterns are tried wherever a Markdown block may start. */
  blocks?: PluginPattern[];
  /** Each key is the first word after a code fence. */
  fences?: Record<string, (text: string, info: string) => PluginOutput>;
}

/** Validates a plugin's output, because a plugin in plain JavaScript may return anything. */
function outputContent(output: PluginOutput): string {
  const { markdown, html, text }: Record<string, unknown> = { ...output };
  const content = markdown ?? html ?? text;
  if (typeof content !== "string") throw new Error("It must return { markdown }, { html } or { text }");
  return content;
}

function toInline(output: PluginOutput, origin: Excerpt, context: ParseContext): Inline[] {
  const value = outputContent(output);
  if ("markdown" in output) return context.parseInline(origin.withText(value));
  return ["html" in output ? { type: "html", value, range: origin.range } : createTextNode(origin, value)];
}

function toBlocks(output: PluginOutput, origin: Excerpt, context: ParseContext): Block[] {
  const value = outputContent(output);
  if ("markdown" in output) return context.parseBlocks(origin.withText(value));
  const children = toInline(output, origin, context);
  return children[0]?.type === "html" ? [children[0]] : [{ type: "paragraph", children, range: origin.range }];
}

function toDocumentError(name: string, error: unknown): DocumentError {
  if (error instanceof DocumentError) return error;
  return new DocumentError("plugin-failed", `The plugin ${name} failed: ${messageOf(error).replace(/\.?$/, ".")}`);
}

/** Adapts a plugin's `commands` to document commands. */
export function createPluginCommands(name: string, { commands = {} }: Plugin): DocumentCommand[] {
  return Object.entries(commands).map(([command, run]) => ({
    name: command,
    usage: "",
    async parse({ words, line }, context) {
      const read = async (file: string) => (await context.read(file)).text;
      try {
        return toBlocks(await run({ args: words.map(({ text }) => text), file: context.file, read }), line, context);
      } catch (error) {
        throw toDocumentError(name, error);
      }
    },
  }));
}

/** Adapts a plugin's `inline`, `blocks` and `fences` to syntax extensions. */
export function createPluginExtensions(
  name: string,
  { inline = [], blocks = [], fences = {} }: Plugin,
): SyntaxExtension[] {
  function catchErrors<Result>(origin: Excerpt, { file }: ParseContext, produce: () => Result[]) {
    try {
      return produce();
    } catch (error) {
      return [toDocumentError(name, error).at(file, origin.range)];
    }
  }
  function createRule<Result>(
    { pattern, replace }: PluginPattern,
    context: ParseContext,
    convert: OutputConverter<Result>,
  ) {
    const build = ({ source, groups }: { source: Excerpt; groups: string[] }) =>
      catchErrors(source, context, () => convert(replace(...groups), source, context));
    return { pattern, build };
  }
  const fenceRules: SyntaxExtension["setup"] = (context) => ({
    fence({ language = "", lines, range }, info, source) {
      const produce = Object.hasOwn(fences, language) ? fences[language] : undefined;
      if (!produce) return undefined;
      const text = lines.map((line) => line.text).join("\n");
      const children = catchErrors(source, context, () => toBlocks(produce(text, info), source, context));
      return { type: "group", role: "fence", children, range };
    },
  });
  return [
    ...inline.map(
      (definition): SyntaxExtension => ({
        name,
        setup: (context) => ({ inline: createRule(definition, context, toInline) }),
      }),
    ),
    ...blocks.map(
      (definition): SyntaxExtension => ({
        name,
        setup: (context) => ({ block: createRule(definition, context, toBlocks) }),
      }),
    ),
    { name, setup: fenceRules },
  ];
}

type OutputConverter<Result> = (output: PluginOutput, origin: Excerpt, context: ParseContext) => Result[];
