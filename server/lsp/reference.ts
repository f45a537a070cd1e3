import { addressOf } from "../check/address.ts";
import { type Place, startOf } from "../check/finding.ts";
import { holds, type Page } from "../check/page.ts";
import { urlUses } from "../check/url-uses.ts";
import { documentKind } from "../deck/deck.ts";
import type { Code } from "../deck/nodes.ts";
import { folderOf, joinPath } from "../deck/paths.ts";
import { splitWords } from "../parse/commands/command.ts";
import { prepareDocument } from "../parse/document.ts";
import { Excerpt } from "../parse/text/excerpt.ts";
import { SourceText } from "../parse/text/source.ts";
import { ourPosition } from "./positions.ts";
import { lineAtCursor, type Subject } from "./subject.ts";

/** What the text under the cursor leads to. */
export interface Reference {
  to: Place;
  /** The lines that a `.code` or `.play` shows. */
  code?: Code;
}

export function wordsOf(line: string): string[] {
  return splitWords(Excerpt.of(new SourceText(line))).map(({ text }) => text);
}

/** The words of the cursor's line, if that is a command, and no text in a fence that looks like one. */
export async function commandAtCursor(subject: Subject): Promise<string[]> {
  const { lines } = await prepareDocument(subject.text, subject.path);
  const line = lines.find(({ source }) => source.range.start.line === subject.position.line + 1);
  return line?.kind === "command" ? wordsOf(lineAtCursor(subject)) : [];
}

function shownLines(code: Code, file: string, page: Page): Place {
  const [first, last] = [code.lines[0]?.number ?? 1, code.lines.at(-1)?.number ?? 1];
  return { file, range: { start: page.line(file, first).range.start, end: page.line(file, last).range.end } };
}

async function anchorIn(file: string, fragment: string, view: string | undefined, { site }: Subject): Promise<Place> {
  return (fragment && (await site.anchors(file))?.find(fragment, view)) || startOf(file);
}

async function linkTarget(url: string, subject: Subject): Promise<Place | undefined> {
  const address = addressOf(url, subject.path);
  if (!address) return undefined;
  const { path, fragment, view } = address;
  if (path === subject.path) return anchorIn(path, fragment, view, subject);
  const target = await subject.site.target(path);
  if (!("path" in target)) return undefined;
  if (target.kind === "file") return startOf(target.path);
  const document = target.kind === "folder" ? subject.site.introductionOf(target.path) : target.path;
  return document ? anchorIn(document, fragment, view, subject) : undefined;
}

/** For a command that leaves no node with its file, and for one whose address is wrong and needs mending there. */
async function namedFile(subject: Subject): Promise<Place | undefined> {
  const [command = "", ...words] = await commandAtCursor(subject);
  if (![".code", ".play", ".html", ".include"].includes(command)) return undefined;
  const [written = "", anchor = ""] = words.filter((word) => !word.startsWith("-"));
  const isJoined = command === ".include" && !documentKind(written);
  const [name = "", fragment = anchor.replace(/^#/, "")] = isJoined ? written.split("#") : [written];
  const file = joinPath(folderOf(subject.path), name.replaceAll("\\", "/"));
  if (!subject.site.content.files.find(file)?.stats.isFile()) return undefined;
  return command === ".include" ? anchorIn(file, fragment, undefined, subject) : startOf(file);
}

export async function referenceAt(subject: Subject): Promise<Reference | undefined> {
  const { site, path } = subject;
  if (!documentKind(path)) return undefined;
  const page = await site.page(path);
  const cursor = ourPosition(subject.position);
  const isHere = ({ file, range }: Place) => file === path && holds(range, cursor);

  const code = page.all("code").find((part) => part.node.file && isHere(part))?.node;
  if (code?.file) return { to: shownLines(code, code.file, page), code };
  const label = page.all("footnoteReference").find(isHere)?.node.label;
  const footnote = page.all("footnote").find(({ node }) => node.label === label);
  if (footnote) return { to: { file: footnote.file, range: footnote.range } };
  const named = await namedFile(subject);
  // The last is the innermost, as of a picture within a link.
  const url = named ? undefined : urlUses(page).findLast(({ place }) => isHere(place))?.url;
  const to = url === undefined ? named : await linkTarget(url, subject);
  return to && { to };
}
