import type { Person, PostalAddress } from "../../deck/title-block.ts";
import { type Span, spansText } from "../prose/model.ts";
import { textElements, type XmlElement, xml } from "./xml.ts";

function postalXml({
  lines,
  extras,
  streets,
  poBox,
  cityArea,
  city,
  region,
  code,
  country,
}: PostalAddress): XmlElement[] {
  const fields = [
    ...textElements("extaddr", ...extras),
    ...textElements("street", ...streets),
    ...Object.entries({ pobox: poBox, cityarea: cityArea, city, region, code, country }).flatMap(([name, text]) =>
      textElements(name, text),
    ),
  ];
  // The schema takes either lines or fields.
  return [...textElements(fields.length > 0 ? "extaddr" : "postalLine", ...lines), ...fields];
}

export function authorXml(person: Person): XmlElement {
  const { fullName: fullname, initials, surname, organization, organizationAbbrev: abbrev, postal } = person;
  const role = person.role?.toLowerCase() === "editor" ? "editor" : undefined;
  const address = [
    ...(postal ? [xml("postal", {}, postalXml(postal))] : []),
    ...textElements("phone", person.phone),
    ...textElements("email", ...person.emails),
    ...textElements("uri", person.uri),
  ];
  return xml("author", { fullname, initials, surname, role }, [
    ...(organization ? [xml("organization", { abbrev }, [organization])] : []),
    ...(address.length > 0 ? [xml("address", {}, address)] : []),
  ]);
}

/** Reads the lines of an author in an article's header: a name, and then an organisation, mail addresses and links. */
export function toPerson([name = [], ...lines]: Span[][]): Person {
  const urls = [name, ...lines].flat().flatMap((span) => (span.type === "link" ? span.url : []));
  const plainLines = lines.filter((line) => !line.some(({ type }) => type === "link"));
  return {
    fullName: spansText(name),
    organization: plainLines.map(spansText).join(", "),
    emails: urls.flatMap((url) => /^mailto:(.+)/.exec(url)?.[1] ?? []),
    uri: urls.find((url) => !url.startsWith("mailto:")),
  };
}
