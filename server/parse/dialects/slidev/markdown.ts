// These extensions make our Markdown read tags and attributes as Slidev's does.
import type { Block, Html } from "../../../deck/nodes.ts";
import type { SyntaxExtension } from "../../markdown/extension.ts";
import { createTextNode } from "../../markdown/inlines.ts";
import type { Excerpt } from "../../text/excerpt.ts";
import { blockTags, inlineTags } from "../html-names.ts";
import { formatStartTag, parseAttributes, tagSource } from "./elements.ts";

/** Stands for `{.class}` until the tree is built, and then hands its attributes to what it follows. */
export const ATTRIBUTES_TAG = "slidev-attributes";

const toHtml = ({ text, range }: Excerpt, value = text): Html => ({ type: "html", value, range });
const anyOf = (names: Iterable<string>) => `(?:${[...names].join("|")})`;
const notHtml = `(?!${anyOf([...blockTags, ...inlineTags])}(?![\\w-]))`;
const untilBlankLine = String.raw`.*(?:\n(?![ \t]*(?:\n|$)).*)*`;

/** A line that starts with a whole component is no paragraph, and Markdown goes on after the component. */
const componentLines: SyntaxExtension = {
  name: "component lines",
  setup: (context) => ({
    block: {
      pattern: new RegExp(
        String.raw` {0,3}(?=<${notHtml}([A-Za-z][\w-]*)[\s/>])(?=.*>)(${tagSource}(?:(?<=/>)|.*</\1>))(.*)`,
      ),
      interrupts: true,
      build({ group }) {
        const rest = group(3);
        const attributes = { style: "display:contents" };
        const text: Block = { type: "paragraph", children: context.parseInline(rest), attributes, range: rest.range };
        return rest.text.trim() ? [toHtml(group(2)), text] : [toHtml(group(2), `${group(2).text}\n`)];
      },
    },
  }),
};

/** A component's tag starts a block of HTML, as `div` does. */
const componentBlocks: SyntaxExtension = {
  name: "component blocks",
  setup: () => ({
    block: {
      pattern: new RegExp(String.raw` {0,3}</?${notHtml}[A-Za-z][\w-]*(?=\s|/?>|$)${untilBlankLine}`),
      interrupts: true,
      build: ({ source }) => [toHtml(source, `${source.text}\n`)],
    },
    breaksBefore(line, previous) {
      // Slidev has long let a fence follow a tag directly, where Markdown would take it for more HTML.
      if (/^ {0,3}```/.test(line)) return /^ {0,3}<.*>\s*$/.test(previous);
      // Marked would take an end tag for more of the list item or the table above it.
      return /^<\/[\w-]+>\s*$/.test(line) && !inlineTags.has(line.trim().slice(2, -1));
    },
  }),
};

const vueTags: SyntaxExtension = {
  name: "Vue's tags",
  setup: () => ({
    block: {
      pattern: new RegExp(
        String.raw` {0,3}(?!<pre\b)(?=${tagSource}[ \t]*(?:\n|$))(?=.*>[ \t]*(?:\n|$))${untilBlankLine}`,
      ),
      build: ({ source }) => [toHtml(source, `${source.text}\n`)],
    },
    inline: { pattern: new RegExp(tagSource), opaque: true, build: ({ source }) => [toHtml(source)] },
  }),
};

export const tagExtensions = [componentLines, componentBlocks, vueTags];

const attributeList = String.raw`\{(?!\{)((?:"[^"\n]*"|'[^'\n]*'|[^{}"'\n])*)\}(?!\})`;

/** Returns a start tag with the attributes of a list such as `.a.b #id width=20`. */
function toStartTag(name: string, list: string): string {
  const attributes: Record<string, string> = {};
  for (const [key, value] of Object.entries(parseAttributes(list))) {
    const names = /^[.#]/.test(key) ? key.split(/(?=[.#](?!\d))/) : [];
    if (names.length === 0) attributes[key] = key === "class" ? `${attributes.class ?? ""} ${value}` : value;
    for (const each of names) {
      if (each.startsWith("#")) attributes.id = each.slice(1);
      else attributes.class = `${attributes.class ?? ""} ${each.slice(1)}`;
    }
  }
  return formatStartTag(name, attributes);
}

/** Reads `[text]{.class}`. The brackets make a span even without attributes. */
const spans: SyntaxExtension = {
  name: "spans",
  setup: (context) => ({
    inline: {
      pattern: new RegExp(String.raw`\[(?![!^])((?:[^[\]\n]|\[[^[\]\n]*\])*)\](?:${attributeList}|(?![[(]))`),
      notAfter: /[!\]]/,
      build: ({ source, group }) => [
        toHtml(source, toStartTag("span", group(2).text)),
        ...context.parseInline(group(1)),
        toHtml(source, "</span>"),
      ],
    },
  }),
};

/** Reads `{.class}` after an element, or at the end of a block's text. */
const attributeLists: SyntaxExtension = {
  name: "attribute lists",
  setup: () => ({
    inline: {
      pattern: new RegExp(attributeList),
      notAfter: /\{/,
      opaque: true,
      build({ source, group }, previous) {
        const followsElement = previous && previous.type !== "text" && previous.type !== "lineBreak";
        if (!followsElement && !/^\s*([.#][a-z!-]|[\w:-]+=|v-)/i.test(group(1).text)) {
          // Slidev shows no braces here. Plugins use them to mark names, and those are kept.
          return [createTextNode(group(1))];
        }
        return [toHtml(source, toStartTag(ATTRIBUTES_TAG, group(1).text).replace(/>$/, "/>"))];
      },
    },
  }),
};

/** Reads `::name{.class}`, which opens a component, and the `::` that closes it. */
const blockComponents: SyntaxExtension = {
  name: "block components",
  setup() {
    const open: string[] = [];
    return {
      block: {
        pattern: new RegExp(String.raw`[ \t]*:{2,}(?: ?([A-Za-z][\w-]*) *(?:${attributeList})?)?[ \t]*(?=\n|$)`),
        interrupts: true,
        build({ source, group }) {
          const name = group(1).text;
          if (name) open.push(name);
          return [toHtml(source, name ? toStartTag(name, group(2).text) : `</${open.pop() ?? "none"}>`)];
        },
      },
      breaksBefore: (line) => /^:{2,}\s*$/.test(line),
    };
  },
};

/** A deck turns these on with `mdc` or `comark`. */
export const attributeExtensions = [spans, attributeLists, blockComponents];
