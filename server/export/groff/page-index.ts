import { type Span, textSpan } from "../prose/model.ts";

type Term = Span & { type: "indexTerm" };

interface IndexEntry {
  /** Names the string in which groff collects the entry's pages. */
  number: number;
  term: Term;
  subentries: Map<string, IndexEntry>;
}

export interface IndexLine {
  isSubentry: boolean;
  name: Span;
  /** The escape that gives the pages, each after a comma. */
  pages: string;
}

/** Numbers the terms of the index. Only groff knows their pages, which it collects as it sets the text. */
export class PageIndex {
  private readonly entries = new Map<string, IndexEntry>();
  private count = 0;

  /** Returns the request that adds the current page to a term. */
  mark(term: Term): string {
    const main = this.ensure(this.entries, term.term, term);
    const { number } = term.subterm ? this.ensure(main.subentries, term.subterm, term) : main;
    return `.Term ${number} ${term.isPrimary ? "B" : "R"}`;
  }

  /** Returns the requests that must come before any mark. */
  declare(): string[] {
    return this.count > 0 ? [`.DeclareTerms ${this.count}`] : [];
  }

  list(entries = this.entries): IndexLine[] {
    const sorted = [...entries].sort(([a], [b]) => a.localeCompare(b, "en"));
    return sorted.flatMap(([text, { number, term, subentries }]) => [
      {
        isSubentry: entries !== this.entries,
        name: textSpan(text, term.range),
        pages: `\\*[pages-${number}]`,
      },
      ...this.list(subentries),
    ]);
  }

  private ensure(entries: Map<string, IndexEntry>, name: string, term: Term): IndexEntry {
    const entry = entries.get(name) ?? { number: ++this.count, term, subentries: new Map() };
    entries.set(name, entry);
    return entry;
  }
}
