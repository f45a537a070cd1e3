import type { Block, Group, NodeAttributes } from "../../../deck/nodes.ts";
import type { Range } from "../../../deck/range.ts";
import { translateAttributes } from "./attributes.ts";
import type { SlideScope } from "./scope.ts";
import { findTheme } from "./themes.ts";

export type Slots = Map<string, Block[]>;

const centered = /^(cover|intro|center|section|statement|fact|quote)$/;
const builtIn = /^(default|full|none|end|two-cols(-header)?|(image|iframe)(-left|-right)?)$/;

const textOf = (value: unknown) =>
  [value ?? []]
    .flat()
    .filter((each) => typeof each !== "object")
    .join(" ");

/** A dark colour lies under a picture, so that the white text on it is legible when the picture does not load. */
function toBackground(value: unknown, size: unknown, isDimmed: boolean): string {
  const background = textOf(typeof value === "object" && value && "src" in value ? value.src : value).trim();
  if (!background) return "";
  if (/^(#|rgb|hsl|[a-z-]+gradient\()|^[a-z]+$/.test(background)) return `background:${background}`;
  const url = `url("${background.replace(/["\\\n]/g, encodeURIComponent)}")`;
  const layers = isDimmed ? `linear-gradient(#0005,#0008),${url} #555` : url;
  return `color:#fff;background:${layers};background-position:center;background-repeat:no-repeat;background-size:${textOf(size) || "cover"}`;
}

function chooseLayout(slots: Slots, range: Range, scope: SlideScope): string {
  const name = textOf(scope.values.layout) || (scope.number === 1 ? "cover" : "default");
  if (centered.test(name) || builtIn.test(name)) return name;
  scope.warn(range, `The layout ${name} needs Vue, so a built-in one is used.`);
  if (slots.has("right")) return slots.has("left") ? "two-cols-header" : "two-cols";
  return /cover|intro|center|section|statement|fact|quote/.exec(name)?.[0] ?? "default";
}

/** Arranges a slide's slots. The classes are those of Slidev's layouts, since decks style them. */
export function applyLayout(slots: Slots, range: Range, scope: SlideScope): Block[] {
  const { values } = scope;
  const layout = chooseLayout(slots, range, scope);
  const own = textOf(values.class);
  const box = (role: string, classes: string, children: Block[], style = ""): Group => {
    const attributes: NodeAttributes = translateAttributes({ class: classes, ...(style && { style }) }, range, scope);
    return { type: "group", role, children, attributes, range };
  };
  const take = (name: string) => {
    const blocks = slots.get(name) ?? [];
    slots.delete(name);
    return blocks;
  };
  // A slot that the layout lacks still shows its text.
  const takeRest = () => [...slots.keys()].flatMap(take);
  const column = (side: string, children: Block[]) => box("column", `col-${side} ${own}`, children);
  const outer = `slidev-layout ${textOf(values.layoutClass)}`;
  if (layout === "two-cols") {
    const left = column("left", [...take("default"), ...take("left")]);
    return [box("columns", `${outer} two-columns`, [left, column("right", takeRest())])];
  }
  if (layout === "two-cols-header") {
    const header = box("col-header", "", take("default"));
    const columns = box("columns", "", [column("left", take("left")), column("right", take("right"))]);
    return [box("layout", `${outer} two-cols-header`, [header, columns, box("col-bottom", own, takeRest())])];
  }
  const content = takeRest();
  const [, medium, side] = /^(image|iframe)(?:-(left|right))?$/.exec(layout) ?? [];
  const picture = medium === "image" ? toBackground(values.image, values.backgroundSize, false) : "";
  const frame: Block[] = medium === "iframe" && values.url ? [{ type: "frame", url: textOf(values.url), range }] : [];
  if (side) {
    const halves = [
      box("column", "slidev-media", frame, picture),
      box("column", `slidev-layout default ${own}`, content),
    ];
    return [box("columns", "slidev-halves", side === "left" ? halves : halves.reverse())];
  }
  if (medium === "iframe") return [box("slidev-media", "", frame)];
  if (layout === "none") return [box("layout", own, content)];
  if (layout === "end" && content.length === 0) content.push({ type: "html", value: "END", range });
  const theme = findTheme(scope.deck.values);
  // Slidev's own themes draw a background on the cover alone, and most others on any slide.
  const hasBackground = layout === "cover" || !theme.isKnown;
  const background =
    picture || (hasBackground ? toBackground(values.background, values.backgroundSize, layout === "cover") : "");
  // Without a background, seriph's cover shows a random photograph from the web.
  const isBareCover = layout === "cover" && values.background === undefined && theme.name === "seriph";
  const style = [
    isBareCover ? "color:#fff;background:linear-gradient(#5d8392,#2f444d)" : background,
    textOf(values.style),
  ]
    .filter(Boolean)
    .join(";");
  const children = centered.test(layout) ? [box("slidev-middle", "", content)] : content;
  return [box("layout", `slidev-layout ${medium ? "" : layout} ${own}`, children, style)];
}
