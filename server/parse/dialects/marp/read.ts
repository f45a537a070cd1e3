import type { Block } from "../../../deck/nodes.ts";
import type { MarkdownParser } from "../../markdown/parser.ts";
import type { DialectReader, DialectSlide } from "../reader.ts";
import { type Aside, extractAsides } from "./comments.ts";
import { SlideContent } from "./content.ts";
import { type Directive, paginate, readDividerLevels, readGlobals, readLocals, toAttributes } from "./directives.ts";
import { arrangeBackgrounds } from "./pictures.ts";
import { readSettings } from "./settings.ts";
import { splitSlides } from "./split.ts";
import { listExtensions } from "./syntax.ts";

const listDirectives = (asides: readonly Aside[]) => asides.filter((aside) => aside.kind === "directives");

/** Returns a slide's header or footer, whose text is Markdown. */
function readMargin(
  role: string,
  directive: Directive | undefined,
  parser: MarkdownParser,
  content: SlideContent,
): Block[] {
  if (!directive?.value) return [];
  const { source, value } = directive;
  const text = source.text.includes(value) ? source.locateInner(value) : source.withText(value);
  const { range } = text;
  const children = content.adapt(parser.parseInline(text), true);
  return [{ type: "group", role, children: [{ type: "paragraph", children, range }], range }];
}

const read: DialectReader = async (input) => {
  const { file, toolFiles, text, values, valuesText } = input;
  const settings = readSettings(file, toolFiles);
  if (settings.hasEngine)
    input.warn(
      valuesText.slice(0, 0).range,
      "Marp is set up with an engine, which is not run, so its plugins do nothing.",
    );
  const { markdown, asides } = extractAsides(input);
  const frontMatter = { values, source: valuesText };
  const allDirectives = [frontMatter, ...listDirectives(asides)];
  const globals = readGlobals(allDirectives);
  const parser = input.createParser(await listExtensions(valuesText.text + text.text, settings));
  const parts = splitSlides(text.range, parser.parseBlocks(markdown), asides, readDividerLevels(allDirectives));
  const locals = readLocals(
    parts.map((part, index) => [...(index === 0 ? [frontMatter] : []), ...listDirectives(part.asides)]),
  );
  const pageNumbers = paginate(locals);

  const slides = parts.map(({ range, blocks, asides: own }, index): DialectSlide => {
    const directives = { ...globals, ...locals[index] };
    const content = new SlideContent(input, settings);
    const children = [
      ...readMargin("slide-header", directives.header, parser, content),
      ...content.adapt(blocks),
      ...readMargin("slide-footer", directives.footer, parser, content),
    ];
    const backgrounds = arrangeBackgrounds(content.backgrounds);
    const fromDirectives = toAttributes(directives);
    const style = [backgrounds.attributes.style, fromDirectives.style].filter(Boolean).join(";");
    return {
      range,
      children: children.concat(backgrounds.group ?? []),
      notes: [...own, ...content.asides].flatMap((aside) => (aside.kind === "note" ? aside.text : [])),
      attributes: {
        "data-slide": String(index + 1),
        ...fromDirectives,
        ...pageNumbers[index],
        ...backgrounds.attributes,
        ...(style && { style }),
      },
    };
  });
  if (input.headerOnly) return { slides, look: { width: 1280, height: 720, css: "" } };
  const { createLook } = await import("./look.ts");
  return { slides, look: await createLook(input, settings, globals, parts) };
};

export default read;
