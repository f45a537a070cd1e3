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

type Kind = keyof ValueByKind;

/** Names the blocks that are expected, in their order. A question mark makes one optional. */
export type Shape = Record<string, Kind | `${Kind}?`>;

export type Decoded<Of extends Shape> = {
  -readonly [Key in keyof Of]: Of[Key] extends `${infer Optional extends Kind}?`
    ? ValueByKind[Optional] | undefined
    : ValueByKind[Of[Key] & Kind];
};

/** A document does not have the shape that was declared. */
export class ShapeError extends Error {
  override readonly name = "ShapeError";
  readonly line: number;
  /** Known for a deck, and for a section that was included. */
  readonly file: string | undefined;

  constructor({ file, line }: Place, message: string) {
    super(`${file ? `${file}:` : "Line "}${line}: ${message}`);
    this.line = line;
    this.file = file;
  }
}

interface Place {
  file: string | undefined;
  line: number;
}

interface Item extends Place {
  kind: string;
  value?: ValueByKind[Kind];
}

interface Field {
  name: string;
  kind: string;
  optional: boolean;
}

const kinds: readonly string[] = ["heading", "paragraph", "quote", "code", "list"] satisfies Kind[];

function itemsOf(block: Block, file: string | undefined): Item[] {
  const item = { kind: block.type, file, line: block.range.start.line };
  const within = (blocks: readonly Block[], from = file) => blocks.flatMap((child) => itemsOf(child, from));
  switch (block.type) {
    case "section": {
      const heading = { ...item, file: block.file ?? file, kind: "heading", value: inlineText(block.title) };
      return [...(heading.value ? [heading] : []), ...within(block.children, heading.file)];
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
      // A caption does not hide the listing or quotation above it.
      return block.children[0]?.type === "code" || block.children[0]?.type === "quote"
        ? within([block.children[0]])
        : [item];
    default:
      return block.type === "pause" ? [] : [item];
  }
}

function fieldsOf(shape: Shape): Field[] {
  return Object.entries(shape).map(([name, declared]) => {
    const kind = String(declared).replace(/\?$/, "");
    if (!kinds.includes(kind)) throw new TypeError(`The field ${name} must be one of ${kinds.join(", ")}`);
    return { name, kind, optional: kind !== declared };
  });
}

function canFill(fields: readonly Field[], items: readonly Item[]): boolean {
  const waiting = fields.filter(({ optional }) => !optional);
  for (const { kind } of items) if (waiting[0]?.kind === kind) waiting.shift();
  return waiting.length === 0;
}

/** An optional field takes no block that a later field needs, and does not look past one that such a field can take. */
function placeOf(field: Field, later: readonly Field[], items: readonly Item[], title: Item | undefined): number {
  const index = items.findIndex(({ kind }) => kind === field.kind);
  if (index < 0 || !field.optional) return index;
  const passesOne = items
    .slice(0, index)
    .some((item) => item !== title && later.some(({ kind }) => kind === item.kind));
  const starvesOne = canFill(later, items) && !canFill(later, items.slice(index + 1));
  return passesOne || starvesOne ? -1 : index;
}

function readItems(part: Deck | Section): { title: Item | undefined; items: Item[] } {
  if (part.type === "section") {
    const items = itemsOf(part, part.file);
    return { title: inlineText(part.title) ? items[0] : undefined, items };
  }
  const { file, header, children } = part;
  const items = children.flatMap((block) => itemsOf(block, file));
  const line = header.title[0]?.range.start.line;
  // A `.md` file's title may stand in its body too.
  if (line === undefined || items.some((item) => item.line === line && item.file === file)) {
    return { title: undefined, items };
  }
  const title = { kind: "heading", file, line, value: inlineText(header.title) };
  return { title, items: [title, ...items] };
}

/** Gives each field the next block of its kind, the title first. Throws `ShapeError`. */
export function decodeShape<const Of extends Shape>(
  part: Deck | Section,
  shape: Of,
  { strict = false }: { strict?: boolean } = {},
): Decoded<Of> {
  const { title, items } = readItems(part);
  const fields = fieldsOf(shape);
  const refuse = (passed: readonly Item[], wanted: string) => {
    const unknown = strict && passed.find((item) => item !== title);
    if (unknown) throw new ShapeError(unknown, `Expected ${wanted}, but found a ${unknown.kind} block.`);
  };
  let last: Place = { file: part.file, line: part.range.start.line };
  const entries = fields.map((field, at) => {
    const wanted = `a ${field.kind} block for "${field.name}"`;
    const index = placeOf(field, fields.slice(at + 1), items, title);
    if (index < 0 && field.optional) return [field.name, undefined];
    refuse(index < 0 ? items : items.slice(0, index), wanted);
    const item = items.splice(0, index + 1).at(-1);
    if (!item) throw new ShapeError(last, `Expected ${wanted} after this line, but there is none.`);
    last = item;
    return [field.name, item.value];
  });
  refuse(items, "nothing more");
  return Object.fromEntries(entries);
}
