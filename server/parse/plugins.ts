import { Mistake, messageOf } from "../deck/diagnostics.ts";
import type { Block, Inline } from "../deck/nodes.ts";
import type { Command } from "./commands/command.ts";
import type { ParseContext } from "./context.ts";
import type { Addition } from "./markdown/addition.ts";
import { textNode } from "./markdown/inlines.ts";
import type { Excerpt } from "./text/excerpt.ts";

/** What a plugin puts into a document. Only `html` is taken as markup. */
export type PluginOutput = { markdown: string } | { html: string } | { text: string };

export interface PluginCall {
  /** The words after the command's name. Quotes hold words together. */
  args: string[];
  /** The document's path from the content root. */
  file: string;
  /** Reads a file named relative to the document, under the same rules as `.code`. */
  read(name: string): Promise<string>;
}

export interface PluginPattern {
  pattern: RegExp;
  /** Gets the whole match, then its groups. */
  replace(...groups: string[]): PluginOutput;
}

/** The default export of a plugin's module. An error that it throws is shown as a mistake in place. */
export interface Plugin {
  /** By name, without the dot. */
  commands?: Record<string, (call: PluginCall) => PluginOutput | Promise<PluginOutput>>;
  /** Tried in Markdown text. */
  inline?: PluginPattern[];
  /** Tried where a Markdown block may start. */
  blocks?: PluginPattern[];
  /** By the first word after a code fence. */
  fences?: Record<string, (text: string, info: string) => PluginOutput>;
}

/** A plugin in plain JavaScript may return anything. */
function contentOf(output: PluginOutput): string {
  const { markdown, html, text }: Record<string, unknown> = { ...output };
  const content = markdown ?? html ?? text;
  if (typeof content !== "string") throw new Error("It must return { markdown }, { html } or { text }");
  return content;
}

function asInline(output: PluginOutput, place: Excerpt, context: ParseContext): Inline[] {
  const value = contentOf(output);
  if ("markdown" in output) return context.inline(place.rewritten(value));
  return ["html" in output ? { type: "html", value, range: place.range } : textNode(place, value)];
}

function asBlocks(output: PluginOutput, place: Excerpt, context: ParseContext): Block[] {
  const value = contentOf(output);
  if ("markdown" in output) return context.blocks(place.rewritten(value));
  const children = asInline(output, place, context);
  return children[0]?.type === "html" ? [children[0]] : [{ type: "paragraph", children, range: place.range }];
}

function failure(name: string, error: unknown): Mistake {
  if (error instanceof Mistake) return error;
  return new Mistake("plugin-failed", `The plugin ${name} failed: ${messageOf(error).replace(/\.?$/, ".")}`);
}

export function pluginCommands(name: string, { commands = {} }: Plugin): Command[] {
  return Object.entries(commands).map(([command, run]) => ({
    name: command,
    usage: "",
    async parse({ words, line }, context) {
      const read = async (file: string) => (await context.read(file)).text;
      try {
        return asBlocks(await run({ args: words.map(({ text }) => text), file: context.file, read }), line, context);
      } catch (error) {
        throw failure(name, error);
      }
    },
  }));
}

export function pluginAdditions(name: string, { inline = [], blocks = [], fences = {} }: Plugin): Addition[] {
  function guarded<Made>(place: Excerpt, { file }: ParseContext, make: () => Made[]) {
    try {
      return make();
    } catch (error) {
      return [failure(name, error).at(file, place.range)];
    }
  }
  function rule<Made>({ pattern, replace }: PluginPattern, context: ParseContext, convert: Converter<Made>) {
    const build = ({ source, groups }: { source: Excerpt; groups: string[] }) =>
      guarded(source, context, () => convert(replace(...groups), source, context));
    return { pattern, build };
  }
  const fenceRules: Addition["setup"] = (context) => ({
    fence({ language = "", lines, range }, info, source) {
      const make = Object.hasOwn(fences, language) ? fences[language] : undefined;
      if (!make) return undefined;
      const text = lines.map((line) => line.text).join("\n");
      const children = guarded(source, context, () => asBlocks(make(text, info), source, context));
      return { type: "group", role: "fence", children, range };
    },
  });
  return [
    ...inline.map((each): Addition => ({ name, setup: (context) => ({ inline: rule(each, context, asInline) }) })),
    ...blocks.map((each): Addition => ({ name, setup: (context) => ({ block: rule(each, context, asBlocks) }) })),
    { name, setup: fenceRules },
  ];
}

type Converter<Made> = (output: PluginOutput, place: Excerpt, context: ParseContext) => Made[];
