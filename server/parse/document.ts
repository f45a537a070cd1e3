import type { Deck, DeckHead, Settings } from "../deck/deck.ts";
import { Mistake } from "../deck/diagnostics.ts";
import type { Heading } from "../deck/nodes.ts";
import { findAll } from "../deck/walk.ts";
import type { Input } from "../decode.ts";
import { builtInAdditions } from "./additions/index.ts";
import { assignAnchors, numberSections } from "./anchors.ts";
import { readBody } from "./body.ts";
import type { Command } from "./commands/command.ts";
import { builtInCommands } from "./commands/index.ts";
import type { ParseContext, Reader } from "./context.ts";
import { readHead } from "./head.ts";
import { quotable, readBeside, refuseDraft } from "./included.ts";
import { MAX_INCLUDED_DOCUMENTS } from "./limits.ts";
import type { Addition } from "./markdown/addition.ts";
import { MarkdownReader } from "./markdown/reader.ts";
import { parseNote } from "./notes.ts";
import { Outline } from "./outline.ts";
import { readPlainBody } from "./plain.ts";
import { prepareDocument } from "./prepare.ts";
import { Excerpt } from "./text/excerpt.ts";

export interface DocumentOptions {
  /** The path from the content root. Its extension tells the kind, and included files are named relative to it. */
  file: string;
  read?: Reader;
  /** Settings for what the document does not set itself. */
  defaults?: Partial<Settings>;
  commands?: readonly Command[];
  additions?: readonly Addition[];
  /** Told of each stretch of new text that is done, so that a long one can be told from a stuck one. */
  onProgress?(characters: number): void;
}

/** Shared by a document and all that it includes. */
interface Inclusion {
  chain: string[];
  budget: { documents: number; seen: Set<string> };
}

export function parseDocument(input: Input, options: DocumentOptions): Promise<Deck> {
  return parseWithin(input, options, {
    chain: [options.file],
    budget: { documents: MAX_INCLUDED_DOCUMENTS, seen: new Set() },
  });
}

/** Reads no other file. The start of a document is enough for it. */
export async function parseHead(input: Input, { file, defaults }: DocumentOptions): Promise<DeckHead> {
  const prepared = await prepareDocument(input, file, defaults);
  const markdown = new MarkdownReader(file);
  const { head } = readHead(file, prepared, markdown);
  if (head.syntax === "plain" && head.header.title.length === 0 && !head.settings.redirect) {
    head.header.title = markdown.blocks(prepared.text).find((block) => block.type === "heading")?.children ?? [];
  }
  return head;
}

async function parseWithin(input: Input, options: DocumentOptions, inclusion: Inclusion): Promise<Deck> {
  const { file } = options;
  const prepared = await prepareDocument(input, file, options.defaults);
  const { syntax, source, text } = prepared;
  const { settings, problems } = prepared.configuration;
  const tasks: Parameters<ParseContext["later"]>[0][] = [];
  const context: ParseContext = {
    file,
    syntax,
    settings,
    async read(name) {
      const { path, input } = await readBeside(file, name, options.read);
      return quotable(path, input, settings.draft);
    },
    parseOther: (name) => parseOther(name, options, settings, inclusion),
    textAt: ({ start, end }) => Excerpt.of(source).slice(source.indexAt(start), source.indexAt(end)),
    blocks: (excerpt) => markdown.blocks(excerpt),
    inline: (excerpt) => markdown.inline(excerpt),
    later: (task) => void tasks.push(task),
  };
  const rules = [...(options.additions ?? []), ...builtInAdditions]
    .filter(({ inLegacySyntax }) => inLegacySyntax || syntax !== "legacy")
    .filter(({ trigger }) => !trigger || source.text.search(trigger) >= 0)
    .map((addition) => addition.setup(context));
  const markdown = new MarkdownReader(file, rules, options.onProgress);

  const { head, titleNotes, body } = readHead(file, prepared, markdown);
  const notes = titleNotes.length > 0 ? [parseNote(file, titleNotes)] : [];
  const range = source.range(0, source.text.length);
  const deck: Deck = { type: "deck", ...head, children: [...problems], notes, footnotes: [], diagnostics: [], range };
  const outline = new Outline(deck);
  let title: Heading | undefined;
  if (syntax !== "plain") {
    await readBody(body, { context, markdown, outline, commands: [...builtInCommands, ...(options.commands ?? [])] });
  } else if (settings.template) {
    title = readPlainBody(await (await import("./template/expand.ts")).templateBlocks(text, context), deck, outline);
  } else {
    title = readPlainBody(markdown.blocks(text), deck, outline);
  }

  for (const { rewrite } of rules) rewrite?.(deck);
  numberSections(deck);
  assignAnchors(deck, title);
  for (const task of tasks) await task(deck);
  deck.diagnostics = findAll(deck, "problem").map((problem) => problem.diagnostic);
  return deck;
}

async function parseOther(name: string, options: DocumentOptions, { draft }: Settings, { chain, budget }: Inclusion) {
  const { path, input } = await readBeside(options.file, name, options.read);
  if (chain.includes(path)) {
    throw new Mistake("include-cycle", `The documents include each other: ${[...chain, path].join(" → ")}.`);
  }
  if (budget.documents-- <= 0) {
    throw new Mistake("include-cycle", `A document can include ${MAX_INCLUDED_DOCUMENTS} others at most, all told.`);
  }
  const onProgress = budget.seen.has(path) ? undefined : options.onProgress;
  budget.seen.add(path);
  const other = await parseWithin(input, { ...options, file: path, onProgress }, { chain: [...chain, path], budget });
  return other.settings.draft && !draft ? refuseDraft(path) : other;
}
