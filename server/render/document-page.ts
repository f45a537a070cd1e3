import type { Deck } from "../deck/deck.ts";
import type { Diagnostic } from "../deck/diagnostics.ts";
import { moveUnderRoot, underRoot } from "../deck/links.ts";
import { folderOf } from "../deck/paths.ts";
import { inlineText, titleText } from "../deck/plain-text.ts";
import { childLists, findAll } from "../deck/walk.ts";
import { flowHtml } from "./article.ts";
import { breadcrumbs } from "./breadcrumbs.ts";
import { contentsHtml } from "./contents.ts";
import { urlAttribute } from "./html.ts";
import { languageOf } from "./language.ts";
import { documentGraph } from "./open-graph.ts";
import { Rendering, type RunningOptions } from "./rendering.ts";
import { slidesHtml } from "./slides.ts";
import type { DocumentView, Site } from "./views.ts";

export interface RenderedPage {
  html: string;
  diagnostics: Diagnostic[];
}

/** What `views/head.hbs` needs of a document. */
export function headData(deck: Deck, site: Site) {
  const { theme, css } = deck.settings;
  return {
    ...languageOf(deck),
    root: site.root,
    path: deck.file,
    title: titleText(deck),
    description: inlineText(deck.header.summary),
    graph: documentGraph(deck, site),
    theme: theme === "default" ? undefined : theme,
    css: css && urlAttribute(underRoot(css, site.root)),
    maths: findAll(deck, "formula").length > 0,
    breadcrumbs: breadcrumbs(folderOf(deck.file), site),
  };
}

export async function documentPage(
  deck: Deck,
  view: DocumentView | undefined,
  site: Site,
  running: RunningOptions = {},
): Promise<RenderedPage> {
  moveUnderRoot(deck, site.root);
  const asArticle = deck.kind === "article" && (view === undefined || view === "read");
  const layout = asArticle ? "article" : "slides";
  const rendering = new Rendering(deck, {
    layout,
    defersMedia: !asArticle && view !== "read",
    play: site.play,
    ...running,
  });
  await rendering.prepare(childLists(deck).flat());
  const html = asArticle ? articlePage(rendering, site) : await slidesPage(rendering, view, site);
  return { html, diagnostics: [...deck.diagnostics, ...rendering.diagnostics] };
}

async function slidesPage(rendering: Rendering, view: DocumentView | undefined, site: Site): Promise<string> {
  const { aspect, duration } = rendering.deck.settings;
  const slides = (await slidesHtml(rendering, view === "presenter")).map((slide) => site.clean(slide));
  return site.views.slides({ ...headData(rendering.deck, site), view, aspect, duration, slides });
}

function articlePage(rendering: Rendering, site: Site): string {
  const { deck } = rendering;
  const { title, subtitle, date, authors, tags } = deck.header;
  const hasDefaultContents = deck.settings.toc && findAll(deck, "contents").length === 0;
  return site.views.article({
    ...headData(deck, site),
    titleId: deck.titleId,
    heading: site.clean(rendering.contained(() => rendering.inline(title))),
    subtitle: site.clean(rendering.contained(() => rendering.inline(subtitle))),
    authors: authors.map((author) => site.clean(rendering.contained(() => rendering.node(author)))),
    date,
    tags,
    footer: deck.settings.footer,
    contents: hasDefaultContents ? contentsHtml(deck, "article") : "",
    body: site.clean(flowHtml(deck.children, rendering)),
  });
}
