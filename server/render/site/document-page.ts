import type { Deck } from "../../deck/deck.ts";
import type { Diagnostic } from "../../deck/diagnostics.ts";
import { folderOf } from "../../deck/paths.ts";
import { inlineText, titleText } from "../../deck/plain-text.ts";
import { rewriteCssUrls } from "../../deck/urls.ts";
import { childLists, findAll } from "../../deck/walk.ts";
import { articleBodyHtml } from "../document/article.ts";
import { contentsHtml } from "../document/contents.ts";
import type { RenderOptions } from "../document/context.ts";
import { languageOf } from "../document/language.ts";
import { DeckRenderer } from "../document/renderer.ts";
import { slidesHtml } from "../document/slides.ts";
import { addressesHtml, titleBlockHtml } from "../document/title-block.ts";
import { urlAttribute } from "../html/elements.ts";
import { breadcrumbs } from "./breadcrumbs.ts";
import { documentOpenGraph } from "./open-graph.ts";
import { barData, topicUrl } from "./template-data.ts";
import { linkAuthors } from "./topic-links.ts";
import type { DocumentView, Site } from "./views.ts";

export interface RenderedPage {
  html: string;
  diagnostics: Diagnostic[];
}

interface DocumentPageOptions extends Pick<RenderOptions, "isSelfStudy" | "recordings" | "unconfined" | "onProgress"> {
  /** The catalog lists the document, so its authors and tags have pages. */
  isInCatalog?: boolean;
  /** The rules that make the document's stylesheet legible in its theme. */
  themeStyle?: string;
}

/** Returns the data that `views/head.hbs` needs for a document. */
function headData(deck: Deck, site: Site) {
  const { theme, css } = deck.settings;
  const { lang, dir } = languageOf(deck);
  return {
    lang,
    dir,
    root: site.root,
    path: deck.file,
    title: titleText(deck),
    description: inlineText(deck.header.summary),
    graph: documentOpenGraph(deck, site),
    theme: theme === "default" ? undefined : theme,
    css: css && urlAttribute(site.addPrefix(css)),
    breadcrumbs: breadcrumbs(folderOf(deck.file), site),
  };
}

/** Renders a document's whole page, as slides or as an article. */
export async function renderDocumentPage(
  parsed: Deck,
  view: DocumentView | undefined,
  site: Site,
  { isInCatalog = false, themeStyle, ...options }: DocumentPageOptions = {},
): Promise<RenderedPage> {
  const hasTopicPages = isInCatalog && site.hasLibrary === true;
  const deck = hasTopicPages ? linkAuthors(parsed) : parsed;
  const tagLinks = deck.header.tags.map((name) => ({ name, url: hasTopicPages && topicUrl("tags", name, site) }));
  const asArticle = deck.kind === "article" && (view === undefined || view === "read");
  const layout = asArticle ? "article" : "slides";
  const renderer = new DeckRenderer(deck, {
    layout,
    defersMedia: !asArticle && view !== "read",
    play: site.play,
    ...options,
    isSelfStudy: asArticle || options.isSelfStudy,
  });
  await renderer.prepare(childLists(deck).flat());
  const data = Object.assign(headData(deck, site), barData(site), {
    maths: [...renderer.prerendered.keys()].some(({ type }) => type === "formula"),
    themeStyle: deck.look ? rewriteCssUrls(deck.look.css, site.addPrefix) : themeStyle,
    tagLinks,
    isInFolder: folderOf(deck.file) !== "",
  });
  const html = asArticle
    ? site.views.article(Object.assign(data, articleData(renderer, site)))
    : site.views.slides(Object.assign(data, await slidesData(renderer, view, site)));
  return { html, diagnostics: [...deck.diagnostics, ...renderer.diagnostics] };
}

async function slidesData(renderer: DeckRenderer, view: DocumentView | undefined, site: Site) {
  const { aspect, duration } = renderer.deck.settings;
  const slides = (await slidesHtml(renderer, view === "presenter")).map((slide) => site.finishHtml(slide));
  return { view, aspect, duration, slides };
}

function articleData(renderer: DeckRenderer, site: Site) {
  const { deck } = renderer;
  const { title, subtitle, date, authors, tags } = deck.header;
  const hasDefaultContents = deck.settings.toc && findAll(deck, "contents").length === 0;
  const header = {
    heading: site.finishHtml(renderer.balanceHtml(() => renderer.inline(title))),
    subtitle: site.finishHtml(renderer.balanceHtml(() => renderer.inline(subtitle))),
    authors: authors.map((author) => site.finishHtml(renderer.balanceHtml(() => renderer.node(author)))),
  };
  const { titleBlock } = deck;
  const body = articleBodyHtml(deck.children, renderer);
  return {
    titleId: deck.titleId,
    ...header,
    date,
    tags,
    footer: deck.settings.footer,
    contents: hasDefaultContents ? contentsHtml(deck, "article") : "",
    body: site.finishHtml(titleBlock ? titleBlockHtml(titleBlock) + body + addressesHtml(titleBlock) : body),
  };
}
