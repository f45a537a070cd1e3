// All that is exported here is promised to users. `docs/reference/api.md` describes each name.

export { type ParseOptions, parse, parseHeader, tokenize } from "./api/parse.ts";
export { type QueryOptions, query } from "./api/query.ts";
export { render, renderField } from "./api/render.ts";
export { createServer, presentPlugin } from "./api/server.ts";
export type { Deck, DeckHead } from "./deck/deck.ts";
export type { Diagnostic } from "./deck/diagnostics.ts";
export { type ContentsEntry, shiftHeadings, tableOfContents } from "./deck/headings.ts";
export { type LinkUse, listLinks, rewriteLinks } from "./deck/links.ts";
export type { Block, Inline, Node, NodeOf, Section } from "./deck/nodes.ts";
export { plainText } from "./deck/plain-text.ts";
export { type Answer, findSection, QueryMiss, type Step } from "./deck/query.ts";
export type { Range } from "./deck/range.ts";
export { type Decoded, decodeShape, type Shape, ShapeError } from "./deck/shape.ts";
export { walk } from "./deck/walk.ts";
export type { ServerOptions } from "./options.ts";
export type { Reader } from "./parse/context.ts";
export type { Plugin } from "./parse/plugins.ts";
export type { Token } from "./parse/tokens.ts";
