import type { Deck } from "../../deck/deck.ts";
import type { SeriesInfo } from "../../deck/title-block.ts";
import { languageOf } from "../../render/document/language.ts";
import { type Prose, spansText } from "../prose/model.ts";
import type { RfcContext } from "./context.ts";
import { authorXml, toPerson } from "./people.ts";
import { textElements, type XmlAttributes, type XmlElement, xml } from "./xml.ts";

const streams = ["IETF", "IAB", "IRTF", "independent", "editorial"];

/** Gives each category with its spellings, as a category or as the status of a series. */
const categories = Object.entries({
  std: /^(std|(full-)?standard|standards[ -]track)$/i,
  info: /^info(rmational)?$/i,
  exp: /^exp(erimental)?$/i,
  bcp: /^bcp$/i,
  historic: /^historic$/i,
});

function listSeries({ titleBlock }: Deck): SeriesInfo[] {
  const { series = [], docName } = titleBlock ?? {};
  const named = series.filter(({ name, value }) => name && value);
  return named.length > 0 || !docName?.startsWith("draft-") ? named : [{ name: "Internet-Draft", value: docName }];
}

/** Returns the attributes of the `rfc` element. Without an `ipr`, the document gets none of the IETF's legal text. */
export function rootAttributes({ deck, warn, locateValue }: RfcContext): XmlAttributes {
  const {
    ipr = "none",
    docName,
    consensus,
    sortRefs,
    indexInclude,
    tocDepth,
    updates,
    obsoletes,
  } = deck.titleBlock ?? {};
  const series = listSeries(deck);
  const valueIn = (seriesName: string) => series.find(({ name }) => name === seriesName)?.value;
  const choose = (key: string, written: string, found: string | undefined, fallback: string) => {
    if (written && !found) warn(locateValue(written), `RFC XML has no ${key} "${written}", so it is ${fallback}.`);
    return found ?? fallback;
  };
  const status = deck.titleBlock?.category ?? series.find((each) => each.status)?.status ?? "";
  const stream = deck.titleBlock?.submissionType ?? series.find((each) => each.stream)?.stream ?? "";
  const knownStream = streams.find((name) => name.toLowerCase() === stream.toLowerCase());
  const submissionType = choose("submissionType", stream, knownStream, "IETF");
  return {
    version: 3,
    ipr,
    docName: valueIn("Internet-Draft") ?? docName,
    number: valueIn("RFC"),
    category: choose("category", status, categories.find(([, spellings]) => spellings.test(status))?.[0], "info"),
    submissionType,
    consensus: submissionType === "independent" || submissionType === "editorial" ? undefined : consensus,
    updates: updates?.join(", "),
    obsoletes: obsoletes?.join(", "),
    ...{ sortRefs, indexInclude, tocDepth },
    "xml:lang": languageOf(deck).lang,
  };
}

function dateXml({ header: { date } }: Deck): XmlElement {
  if (!date?.time) return xml("date", {}, date ? [date.text] : []);
  const time = new Date(date.time);
  const month = time.toLocaleString("en", { month: "long", timeZone: "UTC" });
  return xml("date", { year: time.getUTCFullYear(), month, day: time.getUTCDate() });
}

function authorsXml(prose: Prose, { deck, warn, locateValue }: RfcContext): XmlElement[] {
  const given = deck.titleBlock?.authors ?? [];
  const authors = given.length > 0 ? given : prose.authors.map(toPerson);
  for (const { role } of authors) {
    if (role && role.toLowerCase() !== "editor")
      warn(locateValue(role), `RFC XML has no role "${role}" for an author, so it is left out.`);
  }
  if (authors.length > 0) return authors.map(authorXml);
  warn(deck.range, "RFC XML needs an author, so the author is Anonymous.");
  return [xml("author", { fullname: "Anonymous" })];
}

/** Returns what `front` holds before the abstract. */
export function headerXml(prose: Prose, context: RfcContext): XmlElement[] {
  const { deck } = context;
  const { abbrev, area, workgroup, keywords = [] } = deck.titleBlock ?? {};
  const title = [prose.title, prose.subtitle].map(spansText).filter(Boolean).join(": ");
  // xml2rfc refuses a series whose stream is not that of the document, and that one is enough.
  const series = listSeries(deck).map(({ name, value, status }) => xml("seriesInfo", { name, value, status }));
  return [
    xml("title", { abbrev }, [title]),
    ...series,
    ...authorsXml(prose, context),
    dateXml(deck),
    ...textElements("area", area),
    ...textElements("workgroup", workgroup),
    ...textElements("keyword", ...new Set([...keywords, ...deck.header.tags])),
  ];
}
