import { rewriteLinks } from "../../../deck/links.ts";
import type { Block, Footnote, ListItem } from "../../../deck/nodes.ts";
import { findAll, replaceNode } from "../../../deck/walk.ts";
import { alerts } from "../../extensions/alerts.ts";
import { createFootnoteRules } from "../../extensions/footnotes.ts";
import { math } from "../../extensions/math.ts";
import type { SyntaxExtension } from "../../markdown/extension.ts";
import type { DialectSlide } from "../reader.ts";
import { findComments } from "../scan.ts";
import { resolveAsset } from "./assets.ts";
import { createCodeExtension } from "./code.ts";
import { slotOf } from "./components.ts";
import { type Item, nestItems } from "./elements.ts";
import type { DeckSlide } from "./imports.ts";
import { applyLayout, type Slots } from "./layouts.ts";
import { attributeExtensions, tagExtensions } from "./markdown.ts";
import type { SlideTexts } from "./parts.ts";
import type { SlideScope } from "./scope.ts";
import { buildItems } from "./template.ts";

const MAX_CLICKS = 1000;
const mayHaveUnshownPart = /<render-?when|isPresenter|\$renderContext|v-(if|show)="(false|true)"/i;

/** Slidev can step through the lines of a formula. Here it is shown whole. */
const steppedFormulas: SyntaxExtension = {
  name: "stepped formulas",
  setup: () => ({
    block: {
      pattern: / {0,3}\$\$[ \t]*(?:\{[\w\s,|*-]*\}(?: *\{.*\})?[ \t]*)?\n([^$]+)\$\$[ \t]*(?=\n|$)/,
      interrupts: true,
      build: ({ source, group }) => [
        { type: "formula", display: true, value: group(1).text.trim(), range: source.range },
      ],
    },
  }),
};

/** Each slide numbers its footnotes from 1, and may use the labels of another, so they become ordinary nodes. */
function listFootnotes(blocks: Block[], defined: ReadonlyMap<string, Footnote>): Block[] {
  const used: Footnote[] = [];
  for (const reference of findAll(blocks, "footnoteReference")) {
    const { label, range } = reference;
    const footnote = defined.get(label);
    if (footnote && !used.includes(footnote)) used.push(footnote);
    const value = footnote ? `[${used.indexOf(footnote) + 1}]` : "";
    replaceNode(reference, { type: "font", font: "superscript", children: [{ type: "text", value, range }], range });
  }
  const children = used.map(({ children, range }): ListItem => ({ type: "listItem", children, range }));
  const attributes = { class: "slidev-footnotes" };
  return used[0] ? [{ type: "list", start: 1, tight: true, children, attributes, range: used[0].range }] : [];
}

async function parseSlots(parts: SlideTexts, scope: SlideScope): Promise<[string, Block[]][]> {
  const { input, values } = scope.deck;
  const tasks: (() => Promise<void>)[] = [];
  const defined = new Map<string, Footnote>();
  const footnotes: SyntaxExtension = { name: "footnotes", setup: (context) => createFootnoteRules(context, defined) };
  const extensions = [createCodeExtension(scope, tasks), steppedFormulas, math, footnotes, ...tagExtensions];
  // Its transform walks the whole deck, so only a slide with an alert adds it.
  if (parts.slots.some(([, { text }]) => alerts.trigger?.test(text))) extensions.push(alerts);
  const parser = input.createParser(
    [...extensions, ...(values.mdc || values.comark ? attributeExtensions : [])],
    scope.file,
  );
  const builders = parts.slots.map(([name, text]) => [name, parser.lex(text)] as const);
  const slots = builders.map(([name, build]): [string, Block[]] => [name, build()]);
  for (const task of tasks) await task();
  return [
    ...slots,
    [
      "default",
      listFootnotes(
        slots.flatMap(([, blocks]) => blocks),
        defined,
      ),
    ],
  ];
}

export async function readSlide(slide: DeckSlide, parts: SlideTexts, scope: SlideScope): Promise<DialectSlide> {
  const { input } = scope.deck;
  const { range } = slide.whole.trim();
  if (slide.hasBadValues)
    scope.warn(range, "These settings are no valid YAML. If they are text, put a blank line after ---.");
  for (const script of parts.scripts) scope.warn(script.range, "A <script> needs Vue, and is not run.");
  if (parts.notes.length > 0 && !slide.content.text.trimEnd().endsWith("-->"))
    scope.warn(parts.notes[0]?.range ?? range, "This comment is never closed, so all that follows it is a note.");
  const slots: Slots = new Map();
  const fill = (name: string, items: Item[]) =>
    slots.set(name, (slots.get(name) ?? []).concat(buildItems(items, scope) as Block[]));
  for (const [name, blocks] of await parseSlots(parts, scope)) {
    const items = nestItems(blocks);
    fill(
      name,
      items.filter((item) => !slotOf(item)),
    );
    for (const item of items.filter(slotOf)) fill(slotOf(item) ?? name, [item]);
  }
  const children = applyLayout(slots, range, scope);
  const clicks = Math.min(MAX_CLICKS, Number(scope.values.clicks) || scope.clicks.lastMotion);
  if (clicks > 0)
    children.push({ type: "html", value: `<span hidden data-step-from="${Math.round(clicks)}"></span>`, range });
  rewriteLinks(children, ({ url }) => resolveAsset(url, slide.file, input));
  const { zoom, routeAlias } = scope.values;
  const attributes = {
    class: `slidev-page slidev-page-${scope.number}`,
    ...(Number(zoom) > 0 && { style: `--slidev-zoom:${Number(zoom)}` }),
  };
  return {
    range,
    children,
    attributes,
    notes: parts.notes,
    unshown: mayHaveUnshownPart.test(slide.content.text)
      ? [range]
      : findComments(slide.content).map(({ inner }) => inner.range),
    isHidden: slide.isHidden,
    ...(typeof routeAlias === "string" && { id: routeAlias }),
    ...(slide.file !== input.file && { file: slide.file }),
  };
}
