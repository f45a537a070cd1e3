import type { Deck } from "../../deck/deck.ts";
import type { BibliographyEntry, CitationKind } from "../../deck/nodes.ts";
import type { CitationSpan, Prose } from "../prose/model.ts";
import { reserveAnchor } from "./anchors.ts";
import { rebuildReference } from "./reference-xml.ts";
import { descendantsOf, textElements, type XmlElement, xml } from "./xml.ts";

interface PublicWork {
  /** The address of its reference in the IETF's library. */
  href: string;
  /** The key under which that library has it. */
  anchor: string;
  series: XmlElement[];
}

interface ListedWork {
  anchor: string;
  kind: CitationKind;
  element: XmlElement;
  /** xml2rfc can link to a section only of an RFC or an Internet-Draft. */
  hasSections: boolean;
}

const LIBRARY = "https://bib.ietf.org/public/rfc";

function findPublicWork({ key, draftVersion }: BibliographyEntry): PublicWork | undefined {
  const [, name, digits] = /^(RFC|BCP|STD)(\d+)$/.exec(key) ?? [];
  if (name) {
    const href = `${LIBRARY}/bibxml${name === "RFC" ? "" : 9}/reference.${name}.${digits}.xml`;
    return { href, anchor: key, series: [xml("seriesInfo", { name, value: Number(digits) })] };
  }
  if (/^W3C\.[\w.-]+$/.test(key)) return { href: `${LIBRARY}/bibxml4/reference.${key}.xml`, anchor: key, series: [] };
  const draft = /^I-D\.(?:draft-)?([\w.-]+)$/.exec(key)?.[1];
  if (!draft) return undefined;
  const value = `draft-${draft}${draftVersion ? `-${draftVersion}` : ""}`;
  const href = `${LIBRARY}/bibxml3/reference.I-D.${draftVersion ? value : draft}.xml`;
  return { href, anchor: `I-D.${draft}`, series: [xml("seriesInfo", { name: "Internet-Draft", value })] };
}

function minimalReference(
  { key, work: { title, by, year, url, series: place } }: BibliographyEntry,
  series = textElements("refcontent", place),
): XmlElement {
  const front = [xml("title", {}, [title || key]), xml("author", {}, textElements("organization", by))];
  const date = year ? [/^\d{4}$/.test(year) ? xml("date", { year }) : xml("date", {}, [year])] : [];
  return xml("reference", { anchor: key, target: url }, [xml("front", {}, [...front, ...date]), ...series]);
}

/** Lists the works that a document cites, as the `references` of RFC XML. */
export class Bibliography {
  /** The anchors of the references, which keep their names before anything else in the document. */
  readonly anchors = new Set<string>();
  private readonly works = new Map<string, ListedWork>();
  private readonly warn: Prose["warn"];
  private readonly usesXInclude: boolean;

  constructor(deck: Deck, warn: Prose["warn"], usesXInclude: boolean) {
    this.warn = warn;
    this.usesXInclude = usesXInclude;
    for (const entry of deck.bibliography ?? []) this.add(entry);
    for (const [key, work] of Object.entries(deck.bibliography ? {} : deck.settings.references))
      this.add({ key, work, kind: "informative", range: deck.range });
  }

  cite({ key, work, kind = "informative", range }: CitationSpan): ListedWork {
    return this.works.get(key) ?? this.add({ key, work, kind, range });
  }

  toXml(): XmlElement[] {
    const works = [...this.works.values()];
    const lists = (["normative", "informative"] as const).flatMap((kind) => {
      const elements = works.filter((work) => work.kind === kind).map(({ element }) => element);
      const name = xml("name", {}, [`${kind === "normative" ? "Normative" : "Informative"} References`]);
      return elements.length > 0 ? xml("references", {}, [name, ...elements]) : [];
    });
    return lists.length > 1 ? [xml("references", {}, [xml("name", {}, ["References"]), ...lists])] : lists;
  }

  private add(entry: BibliographyEntry): ListedWork {
    const given = this.readGiven(entry);
    const known = given || entry.work.by ? undefined : findPublicWork(entry);
    const work = this.createWork(entry, given ?? minimalReference(entry, known?.series), known);
    this.works.set(entry.key, work);
    return work;
  }

  private createWork({ key, kind, range }: BibliographyEntry, element: XmlElement, known?: PublicWork): ListedWork {
    const anchor = reserveAnchor(known?.anchor ?? key, this.anchors);
    element.attributes.anchor = anchor;
    const parts = descendantsOf(element);
    for (const { name, attributes } of parts)
      if (name === "reference") attributes.anchor = reserveAnchor(String(attributes.anchor), this.anchors);
    const isInSeries = parts.some(
      ({ attributes }) => attributes.name === "RFC" || attributes.name === "Internet-Draft",
    );
    const work = { anchor, kind, element, hasSections: element.name === "reference" && isInSeries };
    if (known && this.usesXInclude) return { ...work, element: xml("xi:include", { href: known.href }) };
    if (known)
      this.warn(range, `The reference to ${key} has no title or authors. With -xinclude, xml2rfc fetches them.`);
    return work;
  }

  private readGiven({ key, xml: source, range }: BibliographyEntry): XmlElement | undefined {
    if (source === undefined) return undefined;
    const element = rebuildReference(source, (what) =>
      this.warn(range, `The reference ${key} loses its ${what}, which RFC XML does not allow there.`),
    );
    if (!element)
      this.warn(range, `The reference ${key} is not well-formed XML, so it has only its title, authors and year.`);
    return element;
  }
}
