import { type Person, personName, type TitleBlock } from "../../deck/title-block.ts";
import { element, escapeHtml, urlAttribute } from "../html/elements.ts";

const statusNames = new Map(
  Object.entries({
    ...{ std: "Standards Track", standard: "Standards Track", "full-standard": "Internet Standard" },
    ...{ info: "Informational", informational: "Informational", exp: "Experimental", experimental: "Experimental" },
    ...{ bcp: "Best Current Practice", historic: "Historic" },
  }),
);

/** Renders the facts that a specification has under its title, or nothing if it has none. */
export function titleBlockHtml({ series, docName, category, workgroup, area, updates, obsoletes }: TitleBlock): string {
  const status = series.find((each) => each.status)?.status ?? category ?? "";
  const rfcs = (numbers: string[]) => numbers.map((each) => (/^\d+$/.test(each) ? `RFC ${each}` : each)).join(", ");
  const facts = [
    ...series.map(({ name, value }) => [name, value]),
    ["Document", series.some(({ value }) => value === docName) ? "" : docName],
    ["Status", statusNames.get(status.toLowerCase()) ?? status],
    ["Workgroup", workgroup],
    ["Area", area],
    ["Updates", rfcs(updates)],
    ["Obsoletes", rfcs(obsoletes)],
  ];
  const items = facts.map(([name, value]) =>
    name && value ? element("div", {}, element("dt", {}, escapeHtml(name)) + element("dd", {}, escapeHtml(value))) : "",
  );
  return items.some(Boolean) ? element("dl", { class: "title-block" }, items.join("")) : "";
}

function addressHtml(person: Person): string {
  const { role, organization, postal, phone, emails } = person;
  const { extras = [], streets = [], lines = [], poBox, cityArea, city, region, code, country } = postal ?? {};
  const town = [[city, region].filter(Boolean).join(", "), code].filter(Boolean).join(" ");
  const name = personName(person);
  const texts = [
    organization === name ? "" : organization,
    ...extras,
    ...streets,
    poBox,
    cityArea,
    town,
    ...lines,
    country,
    phone,
  ];
  const all = [
    element("strong", {}, escapeHtml(role ? `${name} (${role})` : name)),
    ...texts.flatMap((text) => (text ? escapeHtml(text) : [])),
    ...emails.map((email) => element("a", { href: urlAttribute(`mailto:${email}`) }, escapeHtml(email))),
  ];
  return element("address", {}, all.join("<br>"));
}

/** Renders the authors' addresses for the end of a document, if they say more than the lines under the title do. */
export function addressesHtml({ authors }: TitleBlock): string {
  if (!authors.some(({ postal, phone }) => postal || phone)) return "";
  const label = element("p", { class: "label" }, authors.length > 1 ? "Authors’ addresses" : "Author’s address");
  return element("div", { class: "addresses" }, label + authors.map(addressHtml).join(""));
}
