import { containsPosition, type FileRange, startOfFile } from "../check/file-range.ts";
import { resolveLocalUrl } from "../check/local-url.ts";
import type { SourceDocument } from "../check/source-document.ts";
import { listUrlUses } from "../check/url-uses.ts";
import { documentKind } from "../deck/deck.ts";
import type { Code } from "../deck/nodes.ts";
import { folderOf, joinPath } from "../deck/paths.ts";
import { findIncludeCalls } from "../parse/long/includes.ts";
import { commandAtCursor, optionFileAtCursor, withoutOptions, wordIndexAtCursor } from "./cursor.ts";
import { toSourcePosition } from "./positions.ts";
import type { RequestContext } from "./request-context.ts";

/** The target of the link, command or footnote under the cursor. */
export interface ReferenceTarget {
  location: FileRange;
  /** The lines that a `.code` or `.play` shows. */
  code?: Code;
}

function locateShownLines(code: Code, file: string, doc: SourceDocument): FileRange {
  const [first, last] = [code.lines[0]?.number ?? 1, code.lines.at(-1)?.number ?? 1];
  return { file, range: { start: doc.lineRange(file, first).range.start, end: doc.lineRange(file, last).range.end } };
}

async function locateAnchor(
  file: string,
  fragment: string,
  view: string | undefined,
  { site }: RequestContext,
): Promise<FileRange> {
  return (fragment && (await site.loadAnchors(file))?.find(fragment, view)) || startOfFile(file);
}

async function locateLinkTarget(url: string, context: RequestContext): Promise<FileRange | undefined> {
  const localUrl = resolveLocalUrl(url, context.path);
  if (!localUrl) return undefined;
  const { path, fragment, view } = localUrl;
  if (path === context.path) return locateAnchor(path, fragment, view, context);
  const target = await context.site.resolve(path);
  if (!("path" in target)) return undefined;
  if (target.kind === "file") return startOfFile(target.path);
  const targetFile = target.kind === "folder" ? context.site.findIntroduction(target.path) : target.path;
  return targetFile ? locateAnchor(targetFile, fragment, view, context) : undefined;
}

/**
 * Finds the file that the command under the cursor names. It reads the command's text, because some commands leave no
 * node that names their file, and neither does one with a wrong address.
 */
async function locateCommandFile(context: RequestContext): Promise<FileRange | undefined> {
  const [command = "", ...words] = await commandAtCursor(context);
  if (![".code", ".play", ".exercise", ".diff", ".terminal", ".html", ".include", ".chart"].includes(command))
    return undefined;
  const isSecondWord = command === ".chart" || (command === ".diff" && wordIndexAtCursor(context) > 1);
  const [argument = "", anchor = ""] = isSecondWord ? words.slice(1) : withoutOptions(words);
  const mayContainFragment = command === ".include" && !documentKind(argument);
  const [name = "", fragment = anchor.replace(/^#/, "")] = mayContainFragment ? argument.split("#") : [argument];
  const file = joinPath(folderOf(context.path), name.replaceAll("\\", "/"));
  if (!context.site.content.files.find(file)?.stats.isFile()) return undefined;
  return command === ".include" ? locateAnchor(file, fragment, undefined, context) : startOfFile(file);
}

/** Finds the file that a `{{FILE}}` line under the cursor names. Such a line leaves no node of its own. */
function locateIncludedFile(doc: SourceDocument, { site, path, position }: RequestContext): FileRange | undefined {
  const [call] =
    doc.deck.syntax === "plain" ? findIncludeCalls([doc.textAt(doc.lineRange(path, position.line + 1))]) : [];
  const file = call && joinPath(folderOf(path), call.name);
  return file && site.content.files.isFile(file) ? startOfFile(file) : undefined;
}

export async function findReferenceAtCursor(context: RequestContext): Promise<ReferenceTarget | undefined> {
  const { site, path } = context;
  if (!documentKind(path)) return undefined;
  const doc = await site.loadDocument(path);
  const cursor = toSourcePosition(context.position);
  const isAtCursor = ({ file, range }: FileRange) => file === path && containsPosition(range, cursor);

  const optionFile = optionFileAtCursor(context);
  if (optionFile) {
    const file = joinPath(folderOf(path), optionFile);
    return site.content.files.isFile(file) ? { location: startOfFile(file) } : undefined;
  }
  const code = doc.nodesOfType("code").find((located) => located.node.file && isAtCursor(located))?.node;
  if (code?.file) return { location: locateShownLines(code, code.file, doc), code };
  const label = doc.nodesOfType("footnoteReference").find(isAtCursor)?.node.label;
  const footnote = doc.nodesOfType("footnote").find(({ node }) => node.label === label);
  if (footnote) return { location: { file: footnote.file, range: footnote.range } };
  const key = doc.nodesOfType("citation").find(isAtCursor)?.node.key;
  const cited = doc.deck.bibliography?.find((entry) => entry.key === key && entry.xml);
  if (cited) return { location: { file: cited.range.file ?? path, range: cited.range } };
  const commandFile = locateIncludedFile(doc, context) ?? (await locateCommandFile(context));
  // The last match is the innermost, such as a picture inside a link.
  const url = commandFile ? undefined : listUrlUses(doc).findLast((use) => isAtCursor(use.location))?.url;
  const location = url === undefined ? commandFile : await locateLinkTarget(url, context);
  return location && { location };
}
