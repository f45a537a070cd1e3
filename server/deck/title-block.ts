export interface PostalAddress {
  streets: string[];
  /** These hold more of the address, such as a building or a floor. */
  extras: string[];
  poBox?: string;
  cityArea?: string;
  city?: string;
  region?: string;
  code?: string;
  country?: string;
  /** An address may be given as these lines, in place of all the fields above. */
  lines: string[];
}

/** An author or a contact. An organisation that writes as a whole has no name of a person. */
export interface Person {
  fullName?: string;
  initials?: string;
  surname?: string;
  /** This is usually `editor`. */
  role?: string;
  organization?: string;
  organizationAbbrev?: string;
  emails: string[];
  phone?: string;
  uri?: string;
  postal?: PostalAddress;
}

/** Names a document within a series, such as `RFC` and `2119`, or `Internet-Draft` and `draft-ada-engine-00`. */
export interface SeriesInfo {
  name: string;
  value: string;
  stream?: string;
  status?: string;
}

/**
 * Holds the keys of a `%%%` block that describe a book or an Internet-Draft. Values are as the author wrote them, with no
 * defaults, and empty ones are left out. The title, the date and the language are in the header and the settings.
 */
export interface TitleBlock {
  abbrev?: string;
  docName?: string;
  ipr?: string;
  category?: string;
  submissionType?: string;
  area?: string;
  workgroup?: string;
  consensus?: boolean;
  sortRefs?: boolean;
  indexInclude?: boolean;
  tocDepth?: number;
  keywords: string[];
  /** These are the numbers of RFCs. */
  updates: string[];
  obsoletes: string[];
  series: SeriesInfo[];
  authors: Person[];
  contacts: Person[];
}

/** Returns a person's name as it is shown, or else the organisation's. */
export function personName({ fullName, initials, surname, organization = "" }: Person): string {
  return fullName ?? ([initials, surname].filter(Boolean).join(" ") || organization);
}
