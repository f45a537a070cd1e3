import type { ListItem, ListNode } from "../../deck/nodes.ts";
import { formatNumeral } from "../../deck/numerals.ts";
import { findAll } from "../../deck/walk.ts";
import type { SyntaxExtension } from "../markdown/extension.ts";
import { continuationLines, splitItems } from "../markdown/items.ts";
import { Excerpt } from "../text/excerpt.ts";

const numeral = "(?:[a-z]|[ivx]{2,6}|[A-Z]|[IVX]{2,6})";
const numberings = { c: "a", C: "A", i: "i", I: "I" } as const;

/** Returns 0 for a marker that is no numeral of this kind. */
function toValue(marker: string, numbering: "a" | "A" | "i" | "I"): number {
  return Array.from({ length: 39 }, (_, at) => formatNumeral(at + 1, numbering)).indexOf(marker) + 1;
}

/** Finds the kind and the value of the first marker. `i` is a letter only if `j` follows it. */
function readNumbering(first: string, second = ""): Pick<ListNode, "numbering" | "start"> {
  const isRoman = first.length > 1 || second.length > 1 || (/i/i.test(first) && !/j/i.test(second));
  const isUpper = first !== first.toLowerCase();
  const numbering = isRoman ? (isUpper ? "I" : "i") : isUpper ? "A" : "a";
  return { numbering, start: toValue(first, numbering) || 1 };
}

/** Tells whether one marker may follow another. A list may repeat its first, as one with numbers may repeat `1.`. */
function follows(previous: string, marker: string): boolean {
  if (marker === previous) return /^[ai]$/i.test(marker);
  const countsOn = (numbering: "a" | "A" | "i" | "I") => {
    const value = toValue(previous, numbering);
    return value > 0 && formatNumeral(value + 1, numbering) === marker;
  };
  return Object.values(numberings).some(countsOn);
}

function createPattern(isLong: boolean): RegExp {
  const marker = `${numeral}[.)]`;
  const item = (start: string) => String.raw`${start} +\S.*${continuationLines(`${marker} `)}`;
  const next = String.raw`\n+ {0,3}${item(marker)}`;
  // An initial may start a sentence, as in "B. Franklin", so a list needs two spaces, or else a first and a second item.
  const pairs = ["a b", "A B", "i ii", "I II"].map((pair) => {
    const [first, second] = pair.split(" ").map((each) => item(`${each}[.)]`));
    return String.raw`${first}\n+ {0,3}${second}`;
  });
  const starts = [
    item("[a-z][.)] "),
    item("[ivx]{2,6}[.)] "),
    `${item(`${marker} `)}${next}`,
    ...(isLong ? pairs : []),
  ];
  return new RegExp(` {0,3}(?:${starts.join("|")})(?:${next})*`);
}

/** Reads lists that are counted in letters or Roman numerals, as in `a.  First` and `ii)  Second`. */
export const letteredLists: SyntaxExtension = {
  name: "lettered lists",
  scope: "article",
  trigger: new RegExp(`[.)] (?<=^[ \\t>]*${numeral}[.)] )`, "m"),
  setup: (context) => ({
    block: {
      pattern: createPattern(context.long !== undefined),
      build({ source }) {
        const items = splitItems(source, new RegExp(`^ {0,3}${numeral}[.)] +`));
        const markers = items.map(({ marker }) => marker.trim().slice(0, -1));
        // "Q." and "A." are no list, and counting on from the first would change the second.
        const starts = markers.flatMap((marker, at) => (follows(markers[at - 1] ?? "", marker) ? [] : at));
        if (starts.length > 1) {
          const runs = starts.map((start, at) => items.slice(start, starts[at + 1]).map((item) => item.source));
          return runs.flatMap((run) => context.parseBlocks(Excerpt.join(run).trimEnd()));
        }
        const [first = "", second] = markers;
        const children = items.map(
          ({ text, range }): ListItem => ({ type: "listItem", children: context.parseBlocks(text), range }),
        );
        const format = items[0]?.marker.includes(")") && { markerFormat: "%)" };
        const tight = !/\n[ \t]*\n/.test(source.text);
        return [{ type: "list", ...readNumbering(first, second), ...format, tight, children, range: source.range }];
      },
    },
  }),
};

/** Reads the style of a list from its attributes, as RFC XML names it: `{type="a"}` or `{type="Step %d:"}`. */
export const listTypes: SyntaxExtension = {
  name: "list types",
  scope: "long",
  setup: (context) => ({
    transform(deck) {
      for (const list of findAll(deck, "list").filter(({ start }) => start !== undefined)) {
        const { type = "", style = "", start } = list.attributes ?? {};
        const format = /^format (.+)/.exec(style)?.[1] ?? type;
        const [code, letter = ""] = /%([dcCiI])/.exec(format) ?? [];
        if (/^\d{1,9}$/.test(start ?? "")) list.start = Number(start);
        if (format === "a" || format === "A" || format === "i" || format === "I") list.numbering = format;
        else if (letter in numberings) list.numbering = numberings[letter as keyof typeof numberings];
        if (code) list.markerFormat = format.replace(code, "%");
        else if (/^\s*\d+\)/.test(context.textAt(list.range).text)) list.markerFormat = "%)";
      }
    },
  }),
};
