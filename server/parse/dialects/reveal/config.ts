// A reveal.js deck is set up outside its Markdown: by the files of reveal-md or MkSlides, or by the HTML page that loads it.
import { findStartTags } from "../../../deck/html-tags.ts";
import { foldersAbove, isExternal, joinPath, linkedPath, nameOf } from "../../../deck/paths.ts";
import { isTable, type SettingValues } from "../../header/front-matter.ts";
import type { DialectSource } from "../reader.ts";

/** A stylesheet by the address that names it, or by its text. `from` is the file that has it. */
export type StyleSource = { from: string } & ({ url: string } | { css: string });

export interface RevealConfig {
  /** These are reveal-md's keys, such as `separator`, whichever file they come from. */
  values: SettingValues;
  /** These are the options of reveal.js itself, such as `width`. */
  options: SettingValues;
  theme?: { from: string; url: string };
  styles: StyleSource[];
}

const MAX_PAGES_PER_FOLDER = 20;
/** The stylesheets of reveal.js and its plugins are for its own page. */
const frameworkSheet = /(^|\/)(reveal|reset)(\.min)?\.css|\/(print|plugin|highlight|lib\/css)\/|\{\{/;
const separatorKeys = {
  "data-separator": "separator",
  "data-separator-vertical": "verticalSeparator",
  "data-separator-notes": "notesSeparator",
};

const listFolders = (file: string) => [...foldersAbove(file), ""];
const listNames = (value: unknown) => [value ?? []].flat().flatMap((each) => String(each).split(/\s*,\s*/));

function readJson(name: string, { file, toolFiles }: DialectSource): { from: string; values: SettingValues } {
  for (const from of listFolders(file).map((folder) => joinPath(folder, name))) {
    try {
      const values: unknown = JSON.parse(toolFiles.read(from) ?? "0");
      if (isTable(values)) return { from, values };
    } catch {
      // reveal-md passes over a file that is not valid, too.
    }
  }
  return { from: file, values: {} };
}

/** MkSlides builds reveal.js decks too. Its settings are returned under reveal-md's names. */
async function readMkSlides({ file, toolFiles }: DialectSource): Promise<{ from: string; values: SettingValues }> {
  for (const from of listFolders(file).map((folder) => joinPath(folder, "mkslides.yml"))) {
    const text = toolFiles.read(from);
    if (text === undefined) continue;
    const { slides, revealjs } = (await import("../values.ts")).parseLooseYaml(text) ?? {};
    const own: SettingValues = isTable(slides) ? slides : {};
    const values = {
      theme: own.theme,
      highlightTheme: own.highlight_theme,
      separator: own.separator,
      verticalSeparator: own.separator_vertical,
      notesSeparator: own.separator_notes,
      revealOptions: revealjs,
    };
    return { from, values: Object.fromEntries(Object.entries(values).filter(([, value]) => value)) };
  }
  return { from: file, values: {} };
}

/** Returns the HTML page beside or above the deck that loads it with `data-markdown`. */
export function findLoadingPage({ file, toolFiles }: DialectSource): { path: string; html: string } | undefined {
  for (const folder of listFolders(file).slice(0, 3)) {
    const names = toolFiles.list(folder).files.filter((name) => /\.html$/i.test(name));
    for (const path of names.slice(0, MAX_PAGES_PER_FOLDER).map((name) => joinPath(folder, name))) {
      const html = toolFiles.read(path) ?? "";
      const loaded = html.includes(nameOf(file)) ? html.matchAll(/data-markdown=["']([^"']+)/g) : [];
      if ([...loaded].some(([, url = ""]) => linkedPath(path, url) === file)) return { path, html };
    }
  }
  return undefined;
}

function readPage(html: string, from: string, config: RevealConfig): void {
  for (const { name, attributes, rawText } of findStartTags(html)) {
    const attributeOf = (wanted: string) => attributes.find((each) => each.name === wanted)?.rawValue;
    const url = name === "link" && attributeOf("rel") === "stylesheet" ? attributeOf("href") : undefined;
    if (url && /theme\/[^/]+\.css$/.test(url) && !url.includes("{{")) config.theme = { from, url };
    else if (url && !frameworkSheet.test(url)) config.styles.push({ from, url });
    if (name === "style" && rawText) config.styles.push({ from, css: html.slice(rawText.start, rawText.end) });
    for (const [attribute, key] of Object.entries(separatorKeys)) {
      if (attributeOf("data-markdown") && attributeOf(attribute)) config.values[key] = attributeOf(attribute);
    }
  }
  const script = html.slice(Math.max(0, html.search(/Reveal\.initialize|new Reveal/)));
  for (const [, key = "", value] of script.matchAll(
    /\b(width|height|margin|center)\s*:\s*([\d.]+|true|false)\s*[,}\n]/g,
  )) {
    config.options[key] = key === "center" ? value === "true" : Number(value);
  }
}

/** The deck's front matter wins over the files around it. */
export async function readRevealConfig(source: DialectSource): Promise<RevealConfig> {
  const config: RevealConfig = { values: {}, options: {}, styles: [] };
  const page = findLoadingPage(source);
  if (page) readPage(page.html, page.path, config);
  const json = readJson("reveal-md.json", source);
  Object.assign(config.options, readJson("reveal.json", source).values);
  for (const { from, values } of [await readMkSlides(source), json, { from: source.file, values: source.values }]) {
    // reveal-md is started in the folder of its settings, and its paths start there unless the file is beside the deck.
    const locate = (url: string) => {
      const isBeside = isExternal(url) || source.toolFiles.read(linkedPath(from, url) ?? "") !== undefined;
      return { from: isBeside ? from : json.from, url };
    };
    const template = typeof values.template === "string" ? linkedPath(from, values.template) : undefined;
    if (template) readPage(source.toolFiles.read(template) ?? "", template, config);
    Object.assign(config.values, values);
    if (isTable(values.revealOptions)) Object.assign(config.options, values.revealOptions);
    if (typeof values.theme === "string") config.theme = locate(values.theme);
    config.styles.push(...listNames(values.css).filter(Boolean).map(locate));
  }
  return config;
}
