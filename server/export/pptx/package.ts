import { type Zippable, zipSync } from "fflate";
import { extensionOf } from "../../deck/deck.ts";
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
  content: string | Uint8Array = "";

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

  zip(): Uint8Array {
    const xml = (text: string) => Buffer.from(PROLOGUE + text);
    const overrides = this.parts.map(({ path, type }) => `<Override PartName="/${path}" ContentType="${type}"/>`);
    const defaults =
      '<Default Extension="rels" ContentType="application/vnd.openxmlformats-package.relationships+xml"/>' +
      '<Default Extension="xml" ContentType="application/xml"/>';
    const files: Zippable = {
      "[Content_Types].xml": xml(
        `<Types xmlns="${SCHEMAS}/package/2006/content-types">${defaults}${overrides.join("")}</Types>`,
      ),
    };
    for (const { path, content, relations } of [this.root, ...this.parts]) {
      const level = extensionOf(path) === "xml" ? 6 : 0;
      if (path) files[path] = [typeof content === "string" ? xml(content) : content, { level }];
      if (relations.length === 0) continue;
      files[joinPath(folderOf(path), `_rels/${nameOf(path)}.rels`)] = xml(
        `<Relationships xmlns="${SCHEMAS}/package/2006/relationships">${relations.join("")}</Relationships>`,
      );
    }
    return zipSync(files);
  }
}
