import type { Deck } from "./deck.ts";
import type { Block, Section } from "./nodes.ts";
import { inlineText, plainText } from "./plain-text.ts";

interface ValueByKind {
  heading: string;
  paragraph: string;
  quote: string;
  code: { text: string; language?: string };
  list: string[];
}

type BlockKind = keyof ValueByKind;

/** Names the expected blocks in their order. A question mark after the kind makes a block optional. */
export type Shape = Record<string, BlockKind | `${BlockKind}?`>;

export type Decoded<Declared extends Shape> = {
  -readonly [Key in keyof Declared]: Declared[Key] extends `${infer Optional extends BlockKind}?`
    ? ValueByKind[Optional] | undefined
    : ValueByKind[Declared[Key] & BlockKind];
};

/** Is thrown when a document does not have the declared shape. */
export class ShapeError extends Error {
  override readonly name = "ShapeError";
  readonly line: number;
  /** The file is known for a whole deck and for an included section, and is undefined otherwise. */
  readonly file: string | undefined;

  constructor({ file, line }: BlockLocation, message: string) {
    super(`${file ? `${file}:` : "Line "}${line}: ${message}`);
    this.line = line;
    this.file = file;
  }
}

interface BlockLocation {
  file: string | undefined;
  line: number;
}

interface ShapeBlock extends BlockLocation {
  kind: string;
  value?: ValueByKind[BlockKind];
}

interface ShapeField {
  name: string;
  kind: string;
  optional: boolean;
}

const kinds: readonly string[] = ["heading", "paragraph", "quote", "code", "list"] satisfies BlockKind[];

function flattenBlock(block: Block, file: string | undefined): ShapeBlock[] {
  const item = { kind: block.type, file: block.range.file ?? file, line: block.range.start.line };
  const flattenAll = (blocks: readonly Block[], from = file) => blocks.flatMap((child) => flattenBlock(child, from));
  switch (block.type) {
    case "section": {
      const heading = {
        ...item,
        file: block.range.file ?? block.file ?? file,
        kind: "heading",
        value: inlineText(block.title),
      };
      return [...(heading.value ? [heading] : []), ...flattenAll(block.children, block.file ?? file)];
    }
    case "heading":
    case "paragraph":
    case "quote":
      return [{ ...item, value: plainText(block) }];
    case "code": {
      const text = block.lines.map((line) => line.text).join("\n");
      return [{ ...item, value: block.language ? { text, language: block.language } : { text } }];
    }
    case "list":
      return [{ ...item, value: block.children.map(plainText) }];
    case "figure":
      // A listing or quotation keeps its kind when a caption has wrapped it in a figure.
      return block.children[0]?.type === "code" || block.children[0]?.type === "quote"
        ? flattenAll([block.children[0]])
        : [item];
    default:
      return block.type === "pause" ? [] : [item];
  }
}

function parseFields(shape: Shape): ShapeField[] {
  return Object.entries(shape).map(([name, declared]) => {
    const kind = String(declared).replace(/\?$/, "");
    if (!kinds.includes(kind)) throw new TypeError(`The field ${name} must be one of ${kinds.join(", ")}`);
    return { name, kind, optional: kind !== declared };
  });
}

function canFill(fields: readonly ShapeField[], items: readonly ShapeBlock[]): boolean {
  const required = fields.filter(({ optional }) => !optional);
  for (const { kind } of items) if (required[0]?.kind === kind) required.shift();
  return required.length === 0;
}

/**
 * Returns the index of the block for a field, or -1. An optional field never takes a block that a later required field
 * needs, and never skips a block that a later field could take.
 */
function findFieldBlock(
  field: ShapeField,
  later: readonly ShapeField[],
  items: readonly ShapeBlock[],
  title: ShapeBlock | undefined,
): number {
  const index = items.findIndex(({ kind }) => kind === field.kind);
  if (index < 0 || !field.optional) return index;
  const skipsLaterMatch = items
    .slice(0, index)
    .some((item) => item !== title && later.some(({ kind }) => kind === item.kind));
  const takesRequiredBlock = canFill(later, items) && !canFill(later, items.slice(index + 1));
  return skipsLaterMatch || takesRequiredBlock ? -1 : index;
}

function flattenDocument(part: Deck | Section): { title: ShapeBlock | undefined; items: ShapeBlock[] } {
  if (part.type === "section") {
    const items = flattenBlock(part, part.file);
    return { title: inlineText(part.title) ? items[0] : undefined, items };
  }
  const { file, header, children } = part;
  const items = children.flatMap((block) => flattenBlock(block, file));
  const line = header.title[0]?.range.start.line;
  // The title of a `.md` file may also be in its body, and must not count twice.
  if (line === undefined || items.some((item) => item.line === line && item.file === file)) {
    return { title: undefined, items };
  }
  const title = { kind: "heading", file, line, value: inlineText(header.title) };
  return { title, items: [title, ...items] };
}

/**
 * Gives each field the next block of its kind, starting with the title. Throws `ShapeError` if the blocks do not fit.
 */
export function decodeShape<const Declared extends Shape>(
  part: Deck | Section,
  shape: Declared,
  { strict = false }: { strict?: boolean } = {},
): Decoded<Declared> {
  const { title, items } = flattenDocument(part);
  const fields = parseFields(shape);
  const rejectSkipped = (skipped: readonly ShapeBlock[], expected: string) => {
    const unknown = strict && skipped.find((item) => item !== title);
    if (unknown) throw new ShapeError(unknown, `Expected ${expected}, but found a ${unknown.kind} block.`);
  };
  let last: BlockLocation = { file: part.file, line: part.range.start.line };
  const entries = fields.map((field, at) => {
    const expected = `a ${field.kind} block for "${field.name}"`;
    const index = findFieldBlock(field, fields.slice(at + 1), items, title);
    if (index < 0 && field.optional) return [field.name, undefined];
    rejectSkipped(index < 0 ? items : items.slice(0, index), expected);
    const item = items.splice(0, index + 1).at(-1);
    if (!item) throw new ShapeError(last, `Expected ${expected} after this line, but there is none.`);
    last = item;
    return [field.name, item.value];
  });
  rejectSkipped(items, "nothing more");
  return Object.fromEntries(entries);
}
