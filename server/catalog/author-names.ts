// An author block is free text. Real ones name several people, add an employer, or are not about a person at all.
import type { Author } from "../deck/nodes.ts";
import { inlineText } from "../deck/plain-text.ts";

const year = /\b(19|20)\d\d\b/;
const address = /^(@|https?:|www\.)/i;
const event = /\b(meet-?up|conference|summit|symposium|workshop|devroom|user group|hackathon)s?\b|^\S*conf\b/i;
/** One word such as `GopherCon`, `dotGo` or `FOSDEM`. */
const eventWord = /^(\S*con|\S*\p{Ll}\p{Lu}\S*|\p{Lu}{3,})$/u;
const notAPerson =
  /\b(the|team|group|inc|ltd|llc|gmbh|corp|labs?|university|institute|department|engineer(ing)?|developer|advocate|manager|director|research(er)?|professor|founder|software|contributors)\b/i;
/** Two to four words, of which the first and the last have capitals, or a short name in Chinese, Japanese or Korean. */
const fullName =
  /^(\p{Lu}\S*( \S+){0,2} \p{Lu}\S*|[\p{scx=Han}\p{scx=Hangul}\p{scx=Hiragana}\p{scx=Katakana} ]{2,8})$/u;
const separator = /\s*(?:[;、，]|,(?! *[JS]r\b))\s*(?:and |& )?|\s+(?:and|&)\s+/;

/** Returns the people that a line names, or else the line itself, which is then one name such as that of a team. */
function splitNames(line: string): string[] {
  const text = line.replace(/\s*\([^()]*\)|,? +(for|on behalf of) the .*/g, "").trim() || line;
  if (/^\p{Lu}\p{Ll}+ (and|&) \p{Lu}\p{Ll}+$/u.test(text) && !notAPerson.test(text)) return text.split(separator);
  const parts = text.split(separator).map((part) => part.replace(/^(\p{Ll}+ by|with) /u, ""));
  const people = parts.filter((part) => fullName.test(part) && !notAPerson.test(part) && !year.test(part));
  return people[0] === parts[0] ? people : [text];
}

const isDated = ({ children }: Author) => children.length === 2 && year.test(inlineText(children[1]?.children ?? []));

/** A block may be about the occasion. It then has a date or the name of an event, and no way to reach anyone. */
function isAboutEvent(author: Author, all: readonly Author[]): boolean {
  const { name, children } = author;
  if (event.test(name) && !separator.test(name)) return true;
  if (all.length === 1 || children.some(({ contact }) => contact)) return false;
  return eventWord.test(name) || (isDated(author) && !all.every(isDated));
}

/** Returns the names in one author block, under which the library lists its document. */
export function namesIn(author: Author, all: readonly Author[]): string[] {
  if (address.test(author.name) || isAboutEvent(author, all)) return [];
  return splitNames(author.name).filter((name) => !year.test(name));
}
