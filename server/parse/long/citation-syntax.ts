import type { CitationLocator } from "../../deck/nodes.ts";

export interface WrittenCitation {
  key: string;
  /** This is `!` for a normative work, `?` for an informative one, or empty. */
  mark: string;
  isSuppressed: boolean;
  draftVersion?: string;
  /** Holds the `STD13` of `[@RFC1035@STD13]`. */
  within?: string;
  locator?: CitationLocator;
}

/** Matches the brackets of one or more citations, unless they are the text of a link. */
export const citationPattern = /\[(-?@[^\s[\]][^[\]]*)\](?!\((?![#!])[^\s()]*(?:\)| +["'])|\[(?!-?@))/;

/** In mmark 1, a work that has been cited once needs no brackets after that. */
export const bareCitationPattern = /(?<![\w<@/.-])(@\w(?:[\w.-]*\w)?)/;

const parts = /^(-?)@([!?-]{0,2})([\p{L}\p{N}_][\p{L}\p{N}_.:/+-]*)(?:#(\d+))?(?:@([\w.-]+))?(?:[, ] ?(.+))?$/u;
const sectionWords = /^(see, |\(see\) )?((?:section|appendix|sectie|abschnitt) )?([A-Z]?[\d.]*\d|[A-Z])$/i;

function readLocator(text: string): CitationLocator {
  const [, lead, word, section] = sectionWords.exec(text) ?? [];
  if (!section) return { text };
  return { text, section, format: !word ? "bare" : !lead ? "of" : lead.startsWith("(") ? "parens" : "comma" };
}

/** Reads one citation, in the spelling of mmark 1 (`-@key p. 3`) or 2 (`@-key, p. 3`). */
export function readCitation(text: string): WrittenCitation | undefined {
  const [, dash, marks = "", key, draftVersion, within, locator] = parts.exec(text) ?? [];
  if (!key) return undefined;
  const isSuppressed = dash === "-" || marks.includes("-");
  return {
    key,
    mark: marks.replace("-", ""),
    isSuppressed,
    draftVersion,
    within,
    locator: locator ? readLocator(locator) : undefined,
  };
}

/** Returns the text of a citation, such as "Section 5 of [RFC2119]". */
export function formatCitation(key: string, locator: CitationLocator | undefined): string {
  if (!locator) return `[${key}]`;
  const { text, section = "", format } = locator;
  const place = `${/^[a-z]/i.test(section) ? "Appendix" : "Section"} ${section}`;
  const forms = {
    of: `${place} of [${key}]`,
    comma: `[${key}], ${place}`,
    parens: `[${key}] (${place})`,
    bare: section,
  };
  return format ? forms[format] : `[${key}, ${text}]`;
}
