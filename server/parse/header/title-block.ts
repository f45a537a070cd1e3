import type { Person, PostalAddress, SeriesInfo, TitleBlock } from "../../deck/title-block.ts";
import { isTable, type SettingValues } from "./front-matter.ts";

// These keys were free for authors' own use before they had a meaning, so a value that does not fit is passed over.

const toList = (value: unknown): unknown[] => (Array.isArray(value) ? value : [value]);

function toTexts(...values: unknown[]): string[] {
  const texts = values.flatMap(toList).filter((value) => typeof value === "string" || typeof value === "number");
  return texts.map((text) => String(text).trim()).filter(Boolean);
}

const toText = (...values: unknown[]) => toTexts(...values).join(", ") || undefined;
const toFlag = (value: unknown) => (typeof value === "boolean" ? value : undefined);

/** Returns each table of a value with its keys in lower case, because mmark ignores their case. */
function toTables(value: unknown): SettingValues[] {
  const lowerKeys = (table: SettingValues) => Object.entries(table).map(([key, each]) => [key.toLowerCase(), each]);
  return toList(value).flatMap((table) => (isTable(table) ? Object.fromEntries(lowerKeys(table)) : []));
}

function withoutGaps<Value extends object>(value: Value): Value {
  return Object.fromEntries(Object.entries(value).filter(([, field]) => field !== undefined)) as Value;
}

function toPostalAddress(postal: SettingValues): PostalAddress {
  return withoutGaps({
    streets: toTexts(postal.street, postal.streets),
    extras: toTexts(postal.extaddr, postal.extaddrs),
    poBox: toText(postal.pobox, postal.poboxes),
    cityArea: toText(postal.cityarea, postal.cityareas),
    city: toText(postal.city, postal.cities),
    region: toText(postal.region, postal.regions),
    code: toText(postal.code, postal.codes),
    country: toText(postal.country, postal.countries),
    lines: toTexts(postal.postalline),
  });
}

function toPerson(person: SettingValues): Person {
  const [address = {}] = toTables(person.address);
  return withoutGaps({
    fullName: toText(person.fullname ?? person.name),
    initials: toText(person.initials),
    surname: toText(person.surname),
    role: toText(person.role),
    organization: toText(person.organization),
    organizationAbbrev: toText(person.abbrev ?? person.organizationabbrev),
    emails: toTexts(address.email, address.emails, person.email),
    phone: toText(address.phone),
    uri: toText(address.uri),
    postal: toTables(address.postal).map(toPostalAddress)[0],
  });
}

function toSeries(series: SettingValues): SeriesInfo {
  const [name = "", value = "", stream, status] = ["name", "value", "stream", "status"].map((key) =>
    toText(series[key]),
  );
  return withoutGaps({ name, value, stream, status });
}

/** Tells whether the settings have a key that only a book or an Internet-Draft would have. */
export function describesLongDocument(values: SettingValues): boolean {
  const [block = {}] = toTables(values);
  // Site generators have tables of authors too, but with other keys.
  const isAuthor = (table: SettingValues) => ["fullname", "surname", "initials"].some((key) => key in table);
  const hasAuthorTables = Array.isArray(block.author) && toTables(block.author).some(isAuthor);
  return hasAuthorTables || ["docname", "ipr", "seriesinfo", "workgroup"].some((key) => Object.hasOwn(block, key));
}

export function parseTitleBlock(values: SettingValues): TitleBlock {
  const [block = {}] = toTables(values);
  return withoutGaps({
    abbrev: toText(block.abbrev),
    docName: toText(block.docname),
    ipr: toText(block.ipr),
    category: toText(block.category),
    submissionType: toText(block.submissiontype),
    area: toText(block.area),
    workgroup: toText(block.workgroup),
    consensus: toFlag(block.consensus),
    sortRefs: toFlag(block.sortrefs),
    indexInclude: toFlag(block.indexinclude),
    tocDepth: Number.isInteger(block.tocdepth) ? Number(block.tocdepth) : undefined,
    keywords: toTexts(block.keyword),
    updates: toTexts(block.updates),
    obsoletes: toTexts(block.obsoletes),
    series: toTables(block.seriesinfo).map(toSeries),
    authors: toTables(block.author).map(toPerson),
    contacts: toTables(block.contact).map(toPerson),
  });
}

/** Finds the language, and a date that follows a table such as `[seriesInfo]`, to which TOML then gives it. */
export function findDateAndLanguage(values: SettingValues): { date?: string; lang?: string } {
  const [block = {}] = toTables(values);
  const date = toTables([block.seriesinfo, block.pi]).flatMap((table) => toTexts(table.date))[0];
  return { date, lang: toTexts(block.language).find((tag) => /^[a-z]{2,3}(-[a-z\d]{2,8})*$/i.test(tag)) };
}

const isTexts = (value: unknown) => toList(value).every((each) => typeof each === "string" || typeof each === "number");

const expectations: [keys: string, expected: string, fits: (value: unknown) => boolean][] = [
  ["abbrev docname ipr category submissiontype area workgroup keyword updates obsoletes", "text or a list", isTexts],
  ["consensus sortrefs indexinclude", "true or false", (value) => typeof value === "boolean"],
  ["tocdepth", "a whole number", Number.isInteger],
  ["author contact seriesinfo", "a table, such as [[author]] starts", (value) => toList(value).every(isTable)],
];

/** Returns what is wrong with the value of one of the title block's keys, if anything is. */
export function findTitleBlockFault(key: string, value: unknown): string | undefined {
  const [, expected, fits] = expectations.find(([keys]) => keys.split(" ").includes(key.toLowerCase())) ?? [];
  return fits && !fits(value) ? `The setting ${key} must be ${expected}.` : undefined;
}
