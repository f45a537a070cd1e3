import type { NodeAttributes } from "../../../deck/nodes.ts";
import type { SettingValues } from "../../header/front-matter.ts";
import type { Excerpt } from "../../text/excerpt.ts";
import { parseLooseYaml } from "../values.ts";

/** These hold for the whole deck, wherever they stand. */
const globalNames = "theme style headingDivider size math lang title author description keywords url image marp".split(
  " ",
);
/** These hold from their slide on, or with `_` before them for their slide alone. */
const localNames = [
  ..."paginate header footer class color transition".split(" "),
  ...["Color", "Image", "Position", "Repeat", "Size"].map((part) => `background${part}`),
];
const isDirective = (key: string) => globalNames.includes(key) || localNames.includes(key.replace(/^_/, ""));

export interface Directive {
  value: string;
  /** The comment or the front matter that sets it. */
  source: Excerpt;
}

export type Directives = Partial<Record<string, Directive>>;

export interface DirectiveBlock {
  values: SettingValues;
  source: Excerpt;
}

/** Returns undefined for a comment that sets no directive, and so is a note. */
export function parseDirectives(text: string): SettingValues | undefined {
  const keys = Array.from(text.matchAll(/^[ \t{]*["']?(\w+)["']?[ \t]*:/gm), ([, key = ""]) => key);
  if (!keys.some(isDirective)) return undefined;
  // Marp takes the rest of a directive's line for its value, also without a space after the colon.
  const quoted = text.replace(/^(\w+)[ \t]*:[ \t]*([^\s"'{|>~&*[].*)$/gm, (line, key: string, value: string) =>
    isDirective(key) ? `${key}: ${JSON.stringify(value.trim())}` : line,
  );
  const values = parseLooseYaml(quoted);
  return values && Object.keys(values).some(isDirective) ? values : undefined;
}

function pick(blocks: readonly DirectiveBlock[], names: readonly string[], prefix = ""): Directives {
  const directives: Directives = {};
  for (const { values, source } of blocks) {
    for (const name of names) {
      const value = values[prefix + name];
      if (value !== undefined) directives[name] = { value: [value ?? ""].flat().join(" ").trim(), source };
    }
  }
  return directives;
}

export const readGlobals = (blocks: readonly DirectiveBlock[]) => pick(blocks, globalNames);

/** Takes the directives that stand on each slide, and returns those that hold for it. */
export function readLocals(slides: readonly (readonly DirectiveBlock[])[]): Directives[] {
  let inherited: Directives = {};
  return slides.map((blocks) => {
    inherited = { ...inherited, ...pick(blocks, localNames) };
    return { ...inherited, ...pick(blocks, localNames, "_") };
  });
}

/** Returns the levels of the headings that start a slide. A single number stands for the levels up to it. */
export function readDividerLevels(blocks: readonly DirectiveBlock[]): number[] {
  const value = blocks.findLast(({ values }) => "headingDivider" in values)?.values.headingDivider;
  return Array.isArray(value) ? value.map(Number) : [1, 2, 3, 4, 5, 6].filter((level) => level <= Number(value));
}

/** Returns the attributes from which a theme draws each slide's page number. */
export function paginate(slides: readonly Directives[]): NodeAttributes[] {
  const modes = slides.map((directives) => directives.paginate?.value.toLowerCase());
  let page = 0;
  const pages = modes.map((mode) => {
    if (mode !== "skip" && (mode !== "hold" || page === 0)) page++;
    return mode === "true" || mode === "hold" ? page : undefined;
  });
  return pages.map(
    (each): NodeAttributes =>
      each ? { "data-marpit-pagination": String(each), "data-marpit-pagination-total": String(page) } : {},
  );
}

const toKebabCase = (name: string) => name.replace(/[A-Z]/g, (letter) => `-${letter.toLowerCase()}`);

/** Returns the attributes of a slide's `section`. Themes select by the `data-` ones, as in `section[data-footer]`. */
export function toAttributes(directives: Directives): NodeAttributes {
  const get = (name: string) => directives[name]?.value.replace(/;\s*$/, "");
  const image = get("backgroundImage");
  const styles = {
    color: get("color"),
    "background-color": get("backgroundColor"),
    "background-image": image || (get("backgroundColor") && "none"),
    "background-position": image && (get("backgroundPosition") || "center"),
    "background-repeat": image && (get("backgroundRepeat") || "no-repeat"),
    "background-size": image && (get("backgroundSize") || "cover"),
  };
  const style = Object.entries(styles).flatMap(([name, value]) => (value ? `${name}:${value}` : []));
  const selectable = ["theme", "size", "class", "paginate", "header", "footer", "color", "backgroundColor"];
  const all = [
    ...selectable.map((name) => [`data-${toKebabCase(name)}`, get(name)]),
    ["class", get("class")],
    ["style", style.join(";")],
  ];
  return Object.fromEntries(all.filter(([, value]) => value));
}
