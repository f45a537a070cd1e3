import { findStartTags, type StartTag } from "../../deck/html-tags.ts";
import type { CitedWork } from "../../deck/nodes.ts";
import { decodeEntities } from "../markdown/inlines.ts";

const tidy = (text: string) => decodeEntities(text).replace(/\s+/g, " ").trim();

function attributeOf(tag: StartTag | undefined, name: string): string {
  return tidy(tag?.attributes.find((attribute) => attribute.name === name)?.rawValue ?? "");
}

/** Reads what a list of references shows from a `<reference>` or `<referencegroup>` element. It need not be well formed. */
export function readXmlReference(xml: string): { key: string; work: CitedWork } {
  const tags = findStartTags(xml);
  const all = (name: string) => tags.filter((tag) => tag.name === name);
  const textOf = (tag: StartTag | undefined) =>
    tag && !xml.endsWith("/>", tag.end) ? tidy(xml.slice(tag.end, xml.indexOf("<", tag.end))) : "";
  const authors = all("author").map((tag) => {
    const next = tags[tags.indexOf(tag) + 1];
    const name = attributeOf(tag, "fullname") || `${attributeOf(tag, "initials")} ${attributeOf(tag, "surname")}`;
    return name.trim() || (next?.name === "organization" ? textOf(next) : "");
  });
  const series = all("seriesinfo").map((tag) => `${attributeOf(tag, "name")} ${attributeOf(tag, "value")}`.trim());
  const key = attributeOf(tags[0], "anchor");
  const url = [tags[0], ...all("format")]
    .map((tag) => attributeOf(tag, "target"))
    .find((each) => /^\w+:\S+$/.test(each));
  const details = {
    by: [...new Set(authors.filter(Boolean))].join(", "),
    year: attributeOf(all("date")[0], "year"),
    series: [...all("refcontent").map(textOf), ...series].filter(Boolean).join(", "),
    url,
  };
  const title = all("title").map(textOf).join("; ") || key;
  return { key, work: { title, ...Object.fromEntries(Object.entries(details).filter(([, value]) => value)) } };
}

/** Describes a work whose key says where it is published. Its real title is not known, because nothing is fetched. */
export function describeKnownWork(key: string, draftVersion?: string): CitedWork | undefined {
  const [, series, number] = /^(RFC|BCP|STD|FYI)0*(\d+)$/i.exec(key) ?? [];
  if (series) {
    const url = `https://www.rfc-editor.org/info/${series.toLowerCase()}${number}`;
    return { title: `${series.toUpperCase()} ${number}`, url };
  }
  const [, prefix, name = ""] = /^(I-D|W3C|DOI)\.(.+)$/.exec(key) ?? [];
  if (prefix === "DOI") return { title: `DOI ${name}`, url: `https://doi.org/${name.replace("_", "/")}` };
  if (prefix === "W3C") {
    const [dated, year] = /^[A-Z]+-.+-(\d{4})\d{4}$/.exec(name) ?? [];
    return { title: `W3C ${name}`, url: `https://www.w3.org/TR/${dated ? `${year}/` : ""}${name}/` };
  }
  const draft = `draft-${name.replace(/^draft-/, "")}${draftVersion ? `-${draftVersion}` : ""}`;
  return prefix
    ? { title: draft, series: "Internet-Draft", url: `https://datatracker.ietf.org/doc/html/${draft}` }
    : undefined;
}
