// A deck's CSS is rewritten so that it applies within its slides, and nowhere else in the page.
import type { AtRule, Node, Root, Rule } from "postcss";
import selectorParser from "postcss-selector-parser";
import { encodePath, folderOf, isExternal, linkedPath, relativePath } from "../../deck/paths.ts";
import { rewriteCssUrls } from "../../deck/urls.ts";
import { parseCss } from "./parse-css.ts";
import type { ToolFiles } from "./reader.ts";

/** This has the weight of an id, so that a deck's rules win over the stage's own. `decks.css` uses it too. */
const CANVAS = ":is(.canvas,#canvas)";
const MAX_IMPORTS = 100;
const pseudoElement = /^::|^:(before|after|first-l(ine|etter))$/i;
/** No other at-rule is kept, since some style the page without a selector, as `@scope (body)` does. */
const harmlessAtRule =
  /^(media|supports|container|layer|starting-style|(-\w+-)?keyframes|font-(face|(feature|palette)-values)|counter-style|property)$/i;
/** A stylesheet from elsewhere cannot be confined, so only those that hold fonts are loaded. */
const fontService = /^(https?:)?\/\/[^/]*(fonts?\.|typekit\.)|^(https?:)?\/\/.*(font-?awesome|@fontsource)/i;

export interface StyleOptions {
  /** The file that the CSS stands in, from which its URLs and imports start. */
  from: string;
  /** Limits the rules to the slide whose `section` matches this, such as `[data-slide="3"]`. */
  slide?: string;
  /** Is called for an `@import` that is left out. */
  onDropped?(url: string): void;
}

export interface StyleSheetOptions {
  /** The deck's path. URLs are rewritten to start from it. */
  file: string;
  toolFiles: ToolFiles;
  /** Matches the parts of a selector that stand for the page around a slide, such as `html` and `.reveal`. */
  outside: RegExp;
  /** Matches those that stand for the slide itself, such as `section`. */
  slide: RegExp;
  /** Returns the CSS of an import that is not a file beside the deck, such as the name of a theme. */
  findImport?(name: string): { css: string; from: string } | undefined;
  /** Changes a stylesheet, with its imports in place, before it is confined. */
  adapt?(root: Root, options: StyleOptions): void;
}

function isWithin({ parent }: Node, fits: (node: Node) => boolean): boolean {
  return parent !== undefined && (fits(parent) || isWithin(parent, fits));
}

const isKeyframes = (node: Node) => node.type === "atrule" && /keyframes$/i.test((node as AtRule).name);

/** Makes each selector ask that what it styles is in a canvas. That adds no weight. */
function keepInside(selectors: string): string {
  const list = selectorParser().astSync(selectors);
  const confined = list.map(({ nodes }) => {
    const parts = nodes.map((node) => String(node).trim() || " ");
    const subject = nodes.findLastIndex(({ type }) => type === "combinator") + 1;
    const at = parts.findIndex((text, index) => index >= subject && pseudoElement.test(text));
    parts.splice(at < 0 ? parts.length : at, 0, ":where(.canvas,.canvas *)");
    return parts.join("");
  });
  return confined.join(",");
}

/** Collects the CSS of one deck. */
export class DeckStyleSheet {
  /** The stylesheets of web fonts. The page loads them without waiting, since the room may have no network. */
  readonly fontUrls: string[] = [];
  private readonly options: StyleSheetOptions;
  private readonly parts: string[] = [];
  private imports = 0;

  constructor(options: StyleSheetOptions) {
    this.options = options;
  }

  add(css: string, options: StyleOptions): void {
    const root = this.load(css, options, [css]);
    this.options.adapt?.(root, options);
    root.walkAtRules((rule) => {
      if (!harmlessAtRule.test(rule.name)) rule.remove();
    });
    root.walkRules((rule) => {
      if (!isWithin(rule, isKeyframes)) rule.selector = this.scope(rule, options.slide);
    });
    // A declaration outside any rule, or a statement with no semicolon, would become a part of the next selector.
    for (const stray of root.nodes.filter(({ type }) => type === "decl")) stray.remove();
    root.raws.semicolon = true;
    this.parts.push(root.toString());
  }

  /** The result can stand in a `style` element, since nothing in it closes one. */
  toString(): string {
    return this.parts.join("\n").replace(/<(?=[/!a-z])/gi, "\\3c ");
  }

  private load(css: string, options: StyleOptions, chain: string[]): Root {
    const root = parseCss(css);
    root.walkComments((comment) => void comment.remove());
    root.walkDecls((declaration) => {
      declaration.value = rewriteCssUrls(declaration.value, (url) => this.rebase(url, options.from));
    });
    for (const rule of root.nodes.filter((node) => node.type === "atrule")) {
      if (/^import(-theme)?$/i.test(rule.name)) rule.replaceWith(this.loadImport(rule, options, chain));
    }
    return root;
  }

  private loadImport({ params }: AtRule, options: StyleOptions, chain: string[]): Root["nodes"] {
    const url = /^(?:url\(\s*)?(?:"([^"]*)"|'([^']*)'|([^\s)]+))/i.exec(params)?.slice(1).join("") ?? "";
    if (fontService.test(url)) {
      if (!this.fontUrls.includes(url)) this.fontUrls.push(url);
      return [];
    }
    const path = isExternal(url) ? undefined : linkedPath(options.from, url);
    const own = path && /\.s?css$/i.test(path) ? this.options.toolFiles.read(path) : undefined;
    const found = this.options.findImport?.(url) ?? (path && own !== undefined ? { css: own, from: path } : undefined);
    if (!found) options.onDropped?.(url);
    if (!found || chain.includes(found.css) || ++this.imports > MAX_IMPORTS) return [];
    return this.load(found.css, { ...options, from: found.from }, [...chain, found.css]).nodes;
  }

  private rebase(url: string, from: string): string | undefined {
    const path = isExternal(url) || /^[/#]|^data:/.test(url) ? undefined : linkedPath(from, url);
    return path && encodePath(relativePath(folderOf(this.options.file), path)) + (/[?#].*/.exec(url)?.[0] ?? "");
  }

  private scope(rule: Rule, slide = ""): string {
    try {
      // A nested rule can name what lies around its parent, as `body:has(&)` does.
      if (isWithin(rule, ({ type }) => type === "rule")) return keepInside(rule.selector);
      return selectorParser()
        .astSync(rule.selector)
        .map((selector) => this.scopeOne(selector, slide))
        .join(",");
    } catch {
      // A browser would drop the rule too.
      return ":not(*)";
    }
  }

  private scopeOne({ nodes }: selectorParser.Selector, slide: string): string {
    const parts = nodes.map((node) => ({ text: String(node).trim() || " ", joins: node.type === "combinator" }));
    const takeCompound = () => {
      const end = parts.findIndex(({ joins }) => joins);
      return parts.slice(0, end < 0 ? undefined : end).map(({ text }) => text);
    };
    const has = (pattern: RegExp) => takeCompound().some((text) => pattern.test(text));
    // What such a part says besides, as in `html.dark`, is asked of the canvas.
    let conditions = "";
    let startsOutside = false;
    while (!has(this.options.slide) && has(this.options.outside)) {
      const compound = takeCompound();
      // A class that is left out leaves its weight behind.
      const toCondition = (text: string) =>
        !this.options.outside.test(text) ? text : /^[.:]/.test(text) ? ".canvas" : "";
      conditions += compound.map(toCondition).join("");
      parts.splice(0, compound.length + 1);
      startsOutside = true;
    }
    if (parts[0]?.joins && /[~+]/.test(parts[0].text)) return ":not(*)";
    const canvas = CANVAS + conditions.replace(/^[a-z]\w*/i, "");
    if (parts.length === 0) return startsOutside && !slide ? canvas : `${canvas}>section${slide}`;
    if (!has(this.options.slide))
      return `${canvas}${slide && `>:where(section${slide})`} ${parts.map(({ text }) => text).join("")}`;
    // The part keeps its weight, so that the deck's rules win over each other as they do in its own tool.
    const compound = takeCompound().map((text) =>
      this.options.slide.test(text) && text !== "section" ? ":is(section,.slide)" : text,
    );
    const rest = parts
      .slice(compound.length)
      .map(({ text }) => text)
      .join("");
    const at = compound.findIndex((text) => pseudoElement.test(text));
    compound.splice(at < 0 ? compound.length : at, 0, slide && `:where(${slide})`);
    return `${canvas}>${compound.join("")}${rest}`;
  }
}
