import { type DialectName, dialectNames, extensionOf } from "../../deck/deck.ts";
import { mayBeImported } from "../dialects/import-signs.ts";
import { type DialectSource, noToolFiles } from "../dialects/reader.ts";
import { type SettingValues, startsWithTitleBlock } from "../header/front-matter.ts";
import { describesLongDocument } from "../header/title-block.ts";
import { hasDivisions } from "../long/long-form.ts";
import type { ParseState } from "../state.ts";
import { Excerpt } from "../text/excerpt.ts";

/** A text with none of these is no deck, and need not load the code that tells. */
const mayBeDeck = /^(---|\*\*\*)|<!--|^!\[bg|^::|v-click/m;

/** These settings mean the same in every tool, or are ours alone. The other keys belong to the deck's own tool. */
const sharedKeys = new Map(
  Object.entries({
    ...Object.fromEntries("title date tags lang duration draft questions edit".split(" ").map((key) => [key, key])),
    ...{ author: "by", description: "summary", info: "summary", keywords: "tags" },
  }),
);

function toOwnValues(values: SettingValues): SettingValues {
  const entries = Object.entries(values).flatMap(([key, value]) => {
    const name = sharedKeys.get(key);
    return name ? [[name, name === "summary" ? String(value).replace(/^#+ /gm, "") : value]] : [];
  });
  return Object.fromEntries(entries);
}

async function readSource({ source, options }: ParseState): Promise<DialectSource> {
  const whole = Excerpt.of(source);
  const [block = "", opening = "", inside = ""] =
    /^(\s*---[ \t]*\n)((?:.*\n)*?)---[ \t]*(?:\n|$)/.exec(whole.text) ?? [];
  const values = inside.trim() ? (await import("../dialects/values.ts")).parseLooseYaml(inside) : {};
  const valuesText = values ? whole.slice(opening.length, opening.length + inside.length) : whole.slice(0, 0);
  const { file, toolFiles = noToolFiles } = options;
  return { file, toolFiles, values: values ?? {}, valuesText, text: whole.slice(values ? block.length : 0) };
}

/**
 * Finds out whether a `.md` file is a deck of Marp, reveal.js or Slidev. It runs before `settings`, because such a deck's
 * front matter is its tool's, and only a few of its keys are settings here.
 */
export function findDialect(state: ParseState): void | Promise<void> {
  const { options, frontMatter, source } = state;
  if (extensionOf(options.file) !== "md") return;
  const own = frontMatter.values.format;
  const format = [...dialectNames, "article"].some((name) => name === own) ? own : options.format;
  // A long document has rules, comments and tables that could be taken for the signs of a deck.
  const isLong = () =>
    hasDivisions(source.text) || (startsWithTitleBlock(source.text) && describesLongDocument(frontMatter.values));
  if (format !== "article" && (format || ((mayBeDeck.test(source.text) || mayBeImported(options)) && !isLong())))
    return detect(state, format);
}

async function detect(state: ParseState, format: unknown): Promise<void> {
  const { options, frontMatter } = state;
  const { file, toolFiles = noToolFiles } = options;
  // Front matter that is valid need not be read again just to find that the file is an article.
  const { values, source: valuesText, rest: text, failure } = frontMatter;
  const first = failure ? await readSource(state) : { file, toolFiles, values, valuesText, text };
  const wanted = format ?? first.values.format;
  const name: DialectName | undefined =
    dialectNames.find((each) => each === wanted) ?? (await import("../dialects/detect.ts")).detectDialect(first);
  if (!name) return;
  const source = await readSource(state);
  state.dialect = { name, source };
  // A file whose slides its deck hides is as private as they are. One with a theme is a deck in its own right.
  const mayBePart = name === "slidev" && !("theme" in source.values);
  const isHidden = mayBePart && (await import("../dialects/slidev/importers.ts")).findImport(source) === "hidden";
  const draft = state.frontMatter.values.draft === undefined ? {} : { draft: state.frontMatter.values.draft };
  state.frontMatter = {
    values: { ...draft, ...toOwnValues(source.values), ...(isHidden && { draft: true }) },
    source: source.valuesText,
    rest: source.text,
  };
  state.text = source.text;
}
