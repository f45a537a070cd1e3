import { Mistake } from "../../deck/diagnostics.ts";
import type { Block } from "../../deck/nodes.ts";
import type { ParseContext } from "../context.ts";
import { Excerpt } from "../text/excerpt.ts";
import { type Action, findActions } from "./actions.ts";
import { runCall } from "./calls.ts";
import { type Made, Placer, placeholderFor } from "./placer.ts";

function literalText({ words, source }: Action): Excerpt | undefined {
  if (words?.length === 0) return source.slice(0, 0);
  const [only, ...more] = words?.[0]?.kind === "word" && words[0].value.text === "raw" ? words.slice(1) : (words ?? []);
  return only?.kind === "string" && more.length === 0 ? only.value : undefined;
}

async function blockFor({ words, source: { range } }: Action, context: ParseContext): Promise<Block> {
  try {
    if (!words) throw new Mistake("bad-call", "This {{ has no }}.", 'For the braces themselves, write {{"{{"}}.');
    return await runCall(words, range, context);
  } catch (error) {
    if (error instanceof Mistake) return error.at(context.file, range);
    throw error;
  }
}

/** The blocks of a `.md` file that has `template: true`. */
export async function templateBlocks(text: Excerpt, context: ParseContext): Promise<Block[]> {
  const parts: Excerpt[] = [];
  const made: Made[] = [];
  let done = 0;
  for (const action of findActions(text)) {
    const literal = literalText(action);
    parts.push(text.slice(done, action.from), literal ?? action.source.rewritten(placeholderFor(made.length)));
    if (!literal) made.push({ written: action.source.text, block: await blockFor(action, context) });
    done = action.to;
  }
  const blocks = context.blocks(
    Excerpt.join(
      [...parts, text.slice(done)].filter((part, at) => part.text || !at),
      "",
    ),
  );
  return new Placer(made).finish(blocks);
}
