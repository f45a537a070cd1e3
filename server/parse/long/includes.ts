import { documentKind } from "../../deck/deck.ts";
import { DocumentError } from "../../deck/diagnostics.ts";
import type { Code } from "../../deck/nodes.ts";
import { folderOf, joinPath, relativePath } from "../../deck/paths.ts";
import { selectLines } from "../commands/address.ts";
import type { IncludedFile, ParseContext } from "../context.ts";
import { parseFrontMatter } from "../header/front-matter.ts";
import { MAX_INCLUDED_CHARACTERS, MAX_INCLUDED_DOCUMENTS } from "../limits.ts";
import { createListing } from "../listing.ts";
import { Excerpt } from "../text/excerpt.ts";
import { SourceText } from "../text/source.ts";
import { findProseLines, includeLine, type LongForm } from "./long-form.ts";

export interface SourceFile {
  path: string;
  source: SourceText;
}

/** A line of the text in which all includes are expanded. */
export interface ExpandedLine {
  text: string;
  file: SourceFile;
  /** The line's number in its own file. */
  line: number;
  /** Counts the characters that were put before the line's own. */
  shift: number;
}

export interface IncludeCall {
  index: number;
  /** Holds the indentation and the marks of quotations, which each included line gets too. */
  margin: string;
  name: string;
  isCode: boolean;
  address: string;
  prefix: string;
}

const callLine = new RegExp(`^((?:[ \\t]|[AF]?>)*)${includeLine.source}`);
const prefixOption = /;?\s*prefix=(?:"([^"]*)"|'([^']*)')\s*;?/;

/** An indented line is code, unless the nearest line with less indentation starts an item or a definition. */
function isIndentedCode(lines: readonly string[], index: number): boolean {
  if (!/^( {4}|\t)/.test(lines[index] ?? "")) return false;
  let at = index - 1;
  while (at >= 0 && /^( {4}|\t|\s*$)/.test(lines[at] ?? "")) at--;
  return !/^( +\S| *([-*+:]|\w{1,4}[.)])\s)/.test(lines[at] ?? "");
}

export function findIncludeCalls(lines: readonly string[]): IncludeCall[] {
  return findProseLines(lines, callLine).flatMap((index) => {
    const [, margin = "", codeName, textName = "", options = ""] = callLine.exec(lines[index] ?? "") ?? [];
    const [, double, single = ""] = prefixOption.exec(options) ?? [];
    const [name, address] = [(codeName ?? textName).trim(), options.replace(prefixOption, "").trim()];
    const call = { index, margin, name, isCode: codeName !== undefined, address, prefix: double ?? single };
    return !call.isCode && isIndentedCode(lines, index) ? [] : [call];
  });
}

/** `{{user.name}}` is more likely a template's variable, so by itself it does not make a document long. */
export function namesFile({ name, isCode, address }: IncludeCall): boolean {
  return isCode || address !== "" || /\/|\.(md|markdown|mkd|mmark|txt|inc|xml|article|slide)$/i.test(name);
}

/** Replaces each `{{FILE}}` with that file's lines, and reads the listing of each `<{{FILE}}`. */
export class IncludeExpander {
  readonly lines: ExpandedLine[] = [];
  private readonly context: ParseContext;
  private readonly included: LongForm["included"];
  private readonly seen = new Set<string>();
  private readonly left = { documents: MAX_INCLUDED_DOCUMENTS, characters: MAX_INCLUDED_CHARACTERS };

  constructor(context: ParseContext, included: LongForm["included"]) {
    this.context = context;
    this.included = included;
  }

  /** Adds the lines of a file from `from` up to `to`, counted from 0. `chain` lists the files that are being added. */
  async add(file: SourceFile, { from = 0, to = Infinity } = {}, margin = "", chain = [file.path]): Promise<void> {
    const texts = file.source.text.split("\n").slice(from, to);
    const calls = new Map(findIncludeCalls(texts).map((call) => [call.index, call]));
    for (const [index, text] of texts.entries()) {
      const line = { text: margin + text, file, line: from + index + 1, shift: margin.length };
      const call = calls.get(index);
      if (call) await this.addCall(call, line, margin + call.margin, chain);
      else this.lines.push(line);
    }
  }

  private async addCall(call: IncludeCall, line: ExpandedLine, margin: string, chain: string[]): Promise<void> {
    try {
      const file = await this.read(call.name, line.file.path);
      const span = call.address ? await selectLines(file.text, call.address) : undefined;
      if (call.isCode) {
        this.included.set(this.lines.push(line), toListing(file, span, call.prefix, line.file.source));
        return;
      }
      this.checkLimits(file.path, chain);
      const source = new SourceText(file.text);
      const body = span ?? (await findBody(file, source));
      const gap = { ...line, text: margin.trimEnd() };
      // Attributes on the line above belong to the first block of the file, and a caption below to the last.
      if (!/^[\s>AF]*\{[^{].*\}\s*$/.test(this.lines.at(-1)?.text ?? "")) this.lines.push(gap);
      await this.add({ path: file.path, source }, body, margin + call.prefix, [...chain, file.path]);
      if (this.lines.at(-1)?.text.trim() !== gap.text.trim()) this.lines.push(gap);
    } catch (error) {
      if (!(error instanceof DocumentError)) throw error;
      this.included.set(this.lines.push(line), error);
    }
  }

  /** A name is relative to the file that has it. In mmark 1 it was relative to the main file, which is tried next. */
  private async read(name: string, from: string): Promise<IncludedFile> {
    const { file: main, read, reportProgress } = this.context;
    const file = await read(relativePath(folderOf(main), joinPath(folderOf(from), name))).catch((error: unknown) => {
      if (!(error instanceof DocumentError && error.code === "missing-file")) throw error;
      return read(name).catch(() => Promise.reject(error));
    });
    // A repeated include is not progress, or a few small files could put off the deadline for a long time.
    if (!this.seen.has(file.path)) reportProgress(1000);
    this.seen.add(file.path);
    this.left.characters -= file.text.length;
    if (this.left.characters >= 0) return file;
    const limit = MAX_INCLUDED_CHARACTERS.toLocaleString("en");
    throw new DocumentError("too-large", `A document can include ${limit} characters at most, all told.`);
  }

  private checkLimits(path: string, chain: string[]): void {
    if (chain.includes(path)) {
      throw new DocumentError("include-cycle", `The documents include each other: ${[...chain, path].join(" → ")}.`);
    }
    if (this.left.documents-- > 0) return;
    const message = `A document can include ${MAX_INCLUDED_DOCUMENTS} others at most, all told.`;
    throw new DocumentError("include-cycle", message);
  }
}

/** Finds the lines after an included document's own settings, without blank lines at either end. */
async function findBody({ path }: IncludedFile, source: SourceText): Promise<{ from: number; to: number }> {
  const whole = Excerpt.of(source);
  const rest = documentKind(path) ? (await parseFrontMatter(whole)).rest : whole;
  const { start, end } = rest.trim().range;
  return { from: rest.text.trim() ? start.line - 1 : end.line, to: end.line };
}

function toListing(file: IncludedFile, span: { from: number; to: number } | undefined, prefix: string, at: SourceText) {
  const code: Code = createListing(file, { span, markers: ["HL"], runnable: false, range: at.range(0, 0) });
  for (const line of code.lines) line.text = prefix + line.text;
  return code;
}
