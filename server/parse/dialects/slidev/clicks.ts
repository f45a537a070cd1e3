import type { NodeAttributes } from "../../../deck/nodes.ts";
import { createElement, type Item, isBlank, type TemplateElement } from "./elements.ts";

/** Gives each part of a slide its step. A position such as `+2` counts from the part before, and `2` from the start. */
export class ClickCounter {
  /** The last click at which a `v-motion` changes, which nothing else may mark. */
  lastMotion = 0;
  private offset = 0;

  /** Returns the first of `size` steps, and moves past them if the position is relative. */
  take(position: string | undefined, size = 1): number {
    const text = position?.replace(/["'\s]/g, "") ?? "";
    if (/^[\d.]+$/.test(text)) return Math.max(1, Math.round(Number(text)) || 1);
    const start = this.offset + (/^[-+]\d+$/.test(text) ? Number(text) : 1);
    this.offset = start + size - 1;
    return start;
  }

  /** Returns the attributes for a directive such as `v-click.hide="[2, 4]"`. */
  apply(directive: string, value: string): NodeAttributes {
    if (value === "false") return {};
    const [, first = value, last] = /^\s*\[(.*),(.*)\]\s*$/.exec(value) ?? [];
    const from = this.take(directive.startsWith("v-after") ? "+0" : first);
    const isRelativeEnd = /[-+]/.test(last ?? "");
    const length = Number(last?.replace(/["'\s]/g, "")) || 0;
    if (isRelativeEnd) this.offset += length;
    const until = last === undefined ? undefined : String(isRelativeEnd ? from + length : length);
    const hides = /\bhide\b/.test(directive);
    const fades = /\.fade(\.|$)/.test(directive);
    if (hides && !until && !fades) return from > 0 ? { "data-step-until": String(from) } : { hidden: "" };
    const style = [hides && "hides", fades && "fades"].filter(Boolean).join(" ");
    return {
      "data-step-from": String(from),
      ...(until && { "data-step-until": until }),
      ...(style && { "data-step-keeps": style }),
    };
  }
}

const isTag = (item: Item, pattern: RegExp): item is TemplateElement =>
  item.type === "element" && pattern.test(item.name);

function listItems(list: Item, depth: number): Item[] {
  const items = list.type === "list" || isTag(list, /^[uo]l$/) ? list.children.filter((item) => !isBlank(item)) : [];
  const listInner = (item: Item) =>
    depth > 1 && "children" in item ? item.children.flatMap((child) => listItems(child, depth - 1)) : [];
  return items.flatMap((item) => [item, ...listInner(item)]);
}

function listRows(table: Item): Item[] {
  if (table.type === "table") return table.children.slice(1);
  const bodies = isTag(table, /^table$/) ? table.children.filter((child) => isTag(child, /^tbody$/)) : [];
  return bodies.flatMap(({ children }) => children.filter((row) => !isBlank(row)));
}

/** Wraps each run of text in a `span`, which can hold a directive. */
function wrapText(items: readonly Item[]): Item[] {
  const wrapped: Item[] = [];
  let run: TemplateElement | undefined;
  for (const item of items) {
    const isText = /^(html|text|font|inlineCode|lineBreak|link|footnoteReference)$/.test(item.type);
    if (isText && run) run.children.push(item);
    else {
      run = isText && !isBlank(item) ? createElement("span", {}, [item], item.range) : undefined;
      wrapped.push(run ?? item);
    }
  }
  return wrapped;
}

/** Turns `<v-clicks>`, `<v-click>` or `<v-after>` into a directive on each thing that it reveals. */
export function spreadClicks({ children, attributes }: TemplateElement, kind: "each" | "all" | "after"): Item[] {
  const items = wrapText(children);
  const shown = items.filter((item) => !isBlank(item));
  const { at = kind === "after" ? "+0" : "+1", every, depth, lists, tables } = attributes;
  const partsOf = (item: Item) => [
    ...(shown.length === 1 || lists ? listItems(item, Number(lists ?? depth) || 1) : []),
    ...(shown.length === 1 || tables ? listRows(item) : []),
  ];
  const targets = shown.flatMap((item) => (kind === "each" && partsOf(item).length > 0 ? partsOf(item) : item));
  const size = kind === "each" ? Number(every) || 1 : Infinity;
  const modifiers = ["hide", "fade"].filter((name) => name in attributes && attributes[name] !== "false");
  targets.forEach((target, index) => {
    const relative = index % size === 0 ? "+1" : "+0";
    const position =
      index === 0 || at.includes("[") ? at : /^\d+$/.test(at) ? Number(at) + Math.floor(index / size) : relative;
    target.attributes = { [["v-click", ...modifiers].join(".")]: String(position), ...target.attributes };
  });
  return items;
}
