import { defaultTreeAdapter as tree } from "parse5";
import { expandTabs } from "../expand-tabs.ts";
import { attributeOf, classesOf, type Element } from "../html-document.ts";
import type { CodeItem, RunFont, TextParagraph } from "./model.ts";
import { type ColorName, isColorName } from "./palette.ts";
import { computeStyle, type TextStyle } from "./text-styles.ts";

const CODE_SIZE = 20;
const rowTints: Record<string, ColorName> = { "diff-added": "added-row", "diff-removed": "removed-row" };

/** Reads the colours of a terminal's text. Those beyond the eight named ones are left out. */
function ansiFont(element: Element): RunFont {
  const css = attributeOf(element, "style") ?? "";
  const [color, highlight] = [/(?:^|;)color:var\(--([\w-]+)/, /background-color:var\(--([\w-]+)/].map((pattern) => {
    const name = pattern.exec(css)?.[1] ?? "";
    return isColorName(name) ? name : undefined;
  });
  return {
    ...(color && (highlight || color !== "output-background") && { color }),
    ...(highlight && { highlight }),
    ...(css.includes("font-weight") && { bold: true }),
  };
}

/** Converts a listing. `box` is the element around it, which tells whether it is a terminal. */
export function toCodeItem(pre: Element, box: Element): CodeItem {
  const isTerminal = classesOf(box).some((name) => name === "terminal" || name === "recorded-output");
  const startLine = (): TextParagraph => ({ runs: [], size: CODE_SIZE, depth: 0, close: true });
  let line = startLine();
  const paragraphs = [line];
  // In a diff, tab stops are counted from after the sign and its space.
  let signed: TextParagraph | undefined;
  const write = (text: string, font: RunFont) => {
    for (const [index, part] of text.split("\n").entries()) {
      if (index > 0) {
        line = startLine();
        paragraphs.push(line);
      }
      const column = line.runs.slice(line === signed ? 2 : 0).reduce((sum, run) => sum + run.text.length, 0);
      const spaced = expandTabs(part, 4, column);
      if (spaced) line.runs.push({ ...font, text: spaced });
    }
  };
  const visit = (element: Element, style: TextStyle) => {
    const [number, callout] = [attributeOf(element, "num"), attributeOf(element, "data-number")];
    for (const name of classesOf(element)) if (Object.hasOwn(rowTints, name)) line.tint = rowTints[name];
    if (isTerminal) Object.assign(style.font, ansiFont(element));
    if (/^(ins|del)$/.test(element.tagName) && line.tint) {
      Object.assign(style.font, {
        struck: false,
        highlight: element.tagName === "ins" ? "added-word" : "removed-word",
      });
    }
    if (number) write(`${number.padStart(3)} `, { mono: true, color: "comment" });
    if (callout) write(` (${callout})`, { mono: true, bold: true, color: "keyword" });
    for (const node of element.childNodes) {
      if (tree.isElementNode(node)) visit(node, computeStyle(node, style));
      else if (tree.isTextNode(node)) write(node.value, style.font);
    }
    if (!classesOf(element).includes("sign")) return;
    write(" ", style.font);
    signed = line;
  };
  const rules = isTerminal ? { mark: { font: { bold: true, highlight: undefined } } } : undefined;
  visit(pre, {
    font: { mono: true, color: isTerminal ? "output-text" : "code-text" },
    size: CODE_SIZE,
    depth: 0,
    rules,
  });
  if (paragraphs.length > 1 && line.runs.length === 0) paragraphs.pop();
  return { kind: "code", paragraphs, fill: isTerminal ? "output-background" : "code-background" };
}
