import type { Deck } from "../../deck/deck.ts";
import { DocumentError } from "../../deck/diagnostics.ts";
import type { BibliographyEntry, Inline } from "../../deck/nodes.ts";
import type { Range } from "../../deck/range.ts";
import { didYouMean } from "../../deck/suggestions.ts";
import { findAll, replaceNode } from "../../deck/walk.ts";
import type { ParseContext } from "../context.ts";
import {
  bareCitationPattern,
  citationPattern,
  formatCitation,
  readCitation,
  type WrittenCitation,
} from "../long/citation-syntax.ts";
import { addReferenceSection } from "../long/reference-list.ts";
import { collectTargets, linkToTarget } from "../long/reference-targets.ts";
import { describeKnownWork, readXmlReference } from "../long/works.ts";
import type { ExtensionRules, SyntaxExtension } from "../markdown/extension.ts";
import { createTextNode } from "../markdown/inlines.ts";
import type { Excerpt } from "../text/excerpt.ts";

type WorkDefinition = Pick<BibliographyEntry, "work" | "xml"> & { range?: Range };

const xmlReference =
  /[ \t]*(<referencegroup\s(?:(?!<referencegroup\s).)*?<\/referencegroup>|<reference\s(?:(?!<reference\s).)*?<\/reference>)[ \t]*/s;

/** mmark makes the same element of a citation and of a cross reference, so drafts also cite their own sections. */
function linkToAnchors(deck: Deck, unknown: [Inline, WrittenCitation][]): void {
  const targets = collectTargets(deck);
  for (const [node, { key }] of unknown) {
    const target = targets.get(key);
    if (target) linkToTarget(node, target, "default");
  }
}

/** Collects the citations and the XML references of one document, and resolves them once all are known. */
class CitationResolver {
  private readonly context: ParseContext;
  private readonly sources = new Map<string, WorkDefinition>();
  private readonly uses = new Map<Inline, WrittenCitation>();
  private readonly citedKeys = new Set<string>();

  constructor(context: ParseContext) {
    this.context = context;
    for (const { key, work, xml } of context.long?.book?.deck?.bibliography ?? []) this.sources.set(key, { work, xml });
    for (const [key, work] of Object.entries(context.settings.references)) this.sources.set(key, { work });
  }

  define({ text: xml, range }: Excerpt): DocumentError | undefined {
    const { key, work } = readXmlReference(xml);
    if (!key) return new DocumentError("unknown-reference", "This reference has no anchor to cite it by.");
    this.sources.set(key, { work, xml, range });
    return undefined;
  }

  /** Returns the nodes for what is in a pair of brackets. A citation among them is text until it is resolved. */
  cite(text: string, source: Excerpt): Inline[] | undefined {
    const { authors = [], contacts = [] } = (this.context.long?.book?.deck ?? this.context.long)?.titleBlock ?? {};
    const nodes: Inline[] = [];
    for (const part of text.replace(/\s+/g, " ").split(/ ?; ?(?=-?@)/)) {
      const person = [...authors, ...contacts].find(({ fullName }) => `@${fullName}` === part);
      const written = person ? undefined : readCitation(part.trim());
      if (!person && !written) return undefined;
      if (nodes.length > 0 && !written?.isSuppressed) nodes.push(createTextNode(source, " "));
      if (person) nodes.push({ ...createTextNode(source, part.slice(1)), person });
      if (written) nodes.push(this.use(written, source));
      if (!written?.within) continue;
      const whole = { key: written.within, mark: written.mark, isSuppressed: written.isSuppressed };
      nodes.push(createTextNode(source, written.isSuppressed ? "" : " of "), this.use(whole, source));
    }
    return nodes;
  }

  isCited(key: string): boolean {
    return this.citedKeys.has(key);
  }

  private use(written: WrittenCitation, source: Excerpt): Inline {
    const node = createTextNode(source, formatCitation(written.key, written.locator));
    this.uses.set(node, written);
    this.citedKeys.add(written.key);
    return node;
  }

  resolve(deck: Deck): void {
    const entries = new Map<string, BibliographyEntry>();
    for (const [{ range }, { key, mark, draftVersion }] of this.uses) {
      const { work = describeKnownWork(key, draftVersion), xml, range: written = range } = this.sources.get(key) ?? {};
      if (!work) continue;
      const details = { ...(xml && { xml }), ...(draftVersion && { draftVersion }) };
      const entry = entries.get(key) ?? { key, kind: "informative", work, ...details, range: written };
      entries.set(key, mark === "!" ? { ...entry, kind: "normative" } : entry);
    }
    for (const [node, written] of this.uses)
      replaceNode(node, this.toNode(written, entries.get(written.key), node.range));
    const unknown = [...this.uses].filter(([, { key }]) => !entries.has(key));
    if (unknown.length > 0) this.context.defer(() => linkToAnchors(deck, unknown));
    if (entries.size === 0) return;
    deck.bibliography = [...entries.values()].sort((a, b) => a.key.localeCompare(b.key, "en", { numeric: true }));
    const hasOwnList = findAll(deck, "group").some(({ role, children }) => role === "references" && !children[0]);
    if (!hasOwnList) addReferenceSection(deck, deck.bibliography);
  }

  private toNode(
    { key, locator, isSuppressed }: WrittenCitation,
    entry: BibliographyEntry | undefined,
    range: Range,
  ): Inline {
    const { file, long } = this.context;
    const label: Inline = { type: "text", value: formatCitation(key, locator), range };
    // The book reports a work that it lacks, and one that is a draft does not tell its chapters which it has.
    if (!entry && long?.book) return label;
    if (!entry) {
      const hint = didYouMean(key, [...this.sources.keys()]) ?? `Add a <reference anchor="${key}"> element.`;
      return new DocumentError("unknown-reference", `There is no reference ${key}.`, hint).at(file, range);
    }
    const details = { ...(locator && { locator }), ...(isSuppressed && { isSuppressed }) };
    return {
      type: "citation",
      key,
      work: entry.work,
      kind: entry.kind,
      ...details,
      children: isSuppressed ? [] : [label],
      range,
    };
  }
}

/** Outside a long document, `[@name]` may be anything, so only one of these marks turns the bibliography on. */
export function hasBibliography({ long, kind, text }: ParseContext): boolean {
  if (long) return true;
  if (kind !== "article" || !/\[@[!?]|<reference/.test(text)) return false;
  const prose = text.replace(/^ *(```|~~~)[\s\S]*?^ *\1|`[^`\n]*`/gm, "");
  return /\[@[!?]\w|^ {0,3}<reference(group)?\s[^>]*anchor/m.test(prose);
}

/** Reads `[@!RFC2119]`, `[@?key]` and `<reference>` elements, and lists the cited works in a section of their own. */
export const bibliography: SyntaxExtension = {
  name: "bibliography",
  trigger: /\[-?@|<reference/,
  setup(context): ExtensionRules {
    if (!hasBibliography(context)) return {};
    const works = new CitationResolver(context);
    return {
      block: {
        pattern: xmlReference,
        interrupts: true,
        build({ source, group }) {
          const error = works.define(group(1));
          return error ? [error.at(context.file, source.range)] : [];
        },
      },
      inline: {
        pattern: context.long ? new RegExp(`${citationPattern.source}|${bareCitationPattern.source}`) : citationPattern,
        opaque: true,
        createsLink: true,
        build({ source, groups: [, bracketed, bare = ""] }, previous) {
          if (bare && previous?.type === "text" && /\w$/.test(previous.value)) return undefined;
          return bracketed || works.isCited(bare.slice(1)) ? works.cite(bracketed || bare, source) : undefined;
        },
      },
      transform: (deck) => works.resolve(deck),
    };
  },
};
