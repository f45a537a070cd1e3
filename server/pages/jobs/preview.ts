import { isUnpublished } from "../../content/drafts.ts";
import { documentKind } from "../../deck/deck.ts";
import { describeTitleSlide, hasPreview, type TitleSlide } from "../../preview/title-slide.ts";
import type { PageContext } from "../page-context.ts";
import { createBody } from "../response-body.ts";

export async function drawTitleSlideJob({ titleSlide }: { titleSlide: TitleSlide }, { content }: PageContext) {
  const { drawPreview } = await import("../../preview/index.ts");
  const { extension, render } = await drawPreview(titleSlide, content.files);
  return createBody(render(), extension === "png" ? "image/png" : "image/jpeg");
}

/** Draws a talk's title slide. Returns undefined if no talk is at the path. The route decides who may see a draft's. */
export async function previewJob({ path }: { path: string }, context: PageContext) {
  const { content } = context;
  if (!documentKind(path) || !content.files.isFile(path)) return undefined;
  const deck = await content.loadDeck(path);
  if (!hasPreview(deck)) return undefined;
  const body = await drawTitleSlideJob({ titleSlide: describeTitleSlide(deck) }, context);
  return { draft: isUnpublished(deck, content), body };
}
