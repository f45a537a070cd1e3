import { DocumentError } from "../../deck/diagnostics.ts";
import type { Block } from "../../deck/nodes.ts";
import type { ParseContext } from "../context.ts";
import { Excerpt } from "../text/excerpt.ts";
import { findActions, type TemplateAction } from "./actions.ts";
import { runCall } from "./calls.ts";
import { type CallResult, createPlaceholder, PlaceholderResolver } from "./placeholders.ts";

function literalText({ words, source }: TemplateAction): Excerpt | undefined {
  if (words?.length === 0) return source.slice(0, 0);
  const [only, ...more] = words?.[0]?.kind === "word" && words[0].value.text === "raw" ? words.slice(1) : (words ?? []);
  return only?.kind === "string" && more.length === 0 ? only.value : undefined;
}

async function evaluateAction({ words, source: { range } }: TemplateAction, context: ParseContext): Promise<Block> {
  try {
    if (!words) throw new DocumentError("bad-call", "This {{ has no }}.", 'For the braces themselves, write {{"{{"}}.');
    return await runCall(words, range, context);
  } catch (error) {
    if (error instanceof DocumentError) return error.at(context.file, range);
    throw error;
  }
}

/** Runs the template calls of a `.md` file that has `template: true`, and returns its blocks. */
export async function expandTemplate(text: Excerpt, context: ParseContext): Promise<Block[]> {
  const parts: Excerpt[] = [];
  const results: CallResult[] = [];
  let position = 0;
  for (const action of findActions(text)) {
    const literal = literalText(action);
    parts.push(text.slice(position, action.from), literal ?? action.source.withText(createPlaceholder(results.length)));
    if (!literal) results.push({ callText: action.source.text, block: await evaluateAction(action, context) });
    position = action.to;
  }
  const blocks = context.parseBlocks(
    Excerpt.join(
      [...parts, text.slice(position)].filter((part, at) => part.text || !at),
      "",
    ),
  );
  return new PlaceholderResolver(results).resolve(blocks);
}
