import { Zip, ZipDeflate } from "fflate";
import { folderOf, joinPath, nameOf, relativePath } from "../../deck/paths.ts";
import { escapeXml } from "../../render/html/elements.ts";

const SCHEMAS = "http://schemas.openxmlformats.org";
const RELATIONS = `${SCHEMAS}/officeDocument/2006/relationships`;
const PROLOGUE = '<?xml version="1.0" encoding="UTF-8" standalone="yes"?>\n';

export const NAMESPACES = `xmlns:a="${SCHEMAS}/drawingml/2006/main" xmlns:r="${RELATIONS}" xmlns:p="${SCHEMAS}/presentationml/2006/main"`;
export const CORE_PROPERTIES = `${SCHEMAS}/package/2006/relationships/metadata/core-properties`;

/** A file in the package, with its relationships to other files. */
export class PackagePart {
  readonly path: string;
  readonly type: string;
  readonly relations: string[] = [];
  /** XML, or the chunks of a picture. */
  content: string | Iterable<Uint8Array> = "";

  constructor(path: string, type: string) {
    this.path = path;
    this.type = type;
  }

  /** Adds a relationship to another part or a URL, and returns the id by which the content refers to it. */
  relate(kind: string, target: PackagePart | string): string {
    const id = `rId${this.relations.length + 1}`;
    const where =
      typeof target === "string"
        ? `Target="${escapeXml(target)}" TargetMode="External"`
        : `Target="${relativePath(folderOf(this.path), target.path)}"`;
    const type = kind.includes("/") ? kind : `${RELATIONS}/${kind}`;
    this.relations.push(`<Relationship Id="${id}" Type="${type}" ${where}/>`);
    return id;
  }
}

/** The zip container of Office files, as ECMA-376 part 2 defines it. */
export class OfficePackage {
  readonly root = new PackagePart("", "");
  private readonly parts: PackagePart[] = [];

  add(path: string, type: string, content: PackagePart["content"] = ""): PackagePart {
    const fullType = type.includes("/") ? type : `application/vnd.openxmlformats-officedocument.${type}+xml`;
    const part = Object.assign(new PackagePart(path, fullType), { content });
    this.parts.push(part);
    return part;
  }

  /** Returns the archive chunk by chunk, reading each picture as it goes. */
  *zip(): Generator<Uint8Array> {
    const output: Uint8Array[] = [];
    const archive = new Zip((error, chunk) => {
      if (error) throw error;
      output.push(chunk);
    });
    for (const [path, content] of this.listFiles()) {
      const isXml = typeof content === "string";
      // A picture is deflated at level 0 and not stored, since some readers need a stored file's size in advance.
      const entry = new ZipDeflate(path, { level: isXml ? 6 : 0 });
      archive.add(entry);
      for (const chunk of isXml ? [Buffer.from(PROLOGUE + content)] : content) {
        entry.push(chunk);
        yield* output.splice(0);
      }
      entry.push(new Uint8Array(), true);
    }
    archive.end();
    yield* output;
  }

  private *listFiles(): Generator<[path: string, content: PackagePart["content"]]> {
    const overrides = this.parts.map(({ path, type }) => `<Override PartName="/${path}" ContentType="${type}"/>`);
    const defaults =
      '<Default Extension="rels" ContentType="application/vnd.openxmlformats-package.relationships+xml"/>' +
      '<Default Extension="xml" ContentType="application/xml"/>';
    yield [
      "[Content_Types].xml",
      `<Types xmlns="${SCHEMAS}/package/2006/content-types">${defaults}${overrides.join("")}</Types>`,
    ];
    for (const { path, content, relations } of [this.root, ...this.parts]) {
      if (path) yield [path, content];
      if (relations.length === 0) continue;
      yield [
        joinPath(folderOf(path), `_rels/${nameOf(path)}.rels`),
        `<Relationships xmlns="${SCHEMAS}/package/2006/relationships">${relations.join("")}</Relationships>`,
      ];
    }
  }
}
