import { Mistake, messageOf } from "../../deck/diagnostics.ts";

export interface Span {
  from: number;
  to: number;
}

/** Finds the matches in a text, in order. */
export type Pattern = (text: string) => Iterable<Span>;

const plainPart = /\\[^\w\s]|[^\\()[\]{|*+?]/g;
const meanings: Record<string, string> = { "^": "(?<=^|\\n)", $: "(?=\\n|$)", ".": "[^\\n]", "}": "\\}" };

/** Most patterns are words with anchors. With no repeats or choices, the system's engine is linear too, and far faster. */
function plainPattern(pattern: string): Pattern | undefined {
  if (pattern.length > 200 || /[^ -~]/.test(pattern) || pattern.replace(plainPart, "") !== "") return undefined;
  const escaped = (part: string) => `\\x${part.charCodeAt(1).toString(16)}`;
  const source = pattern.replace(plainPart, (part) => (part.length > 1 ? escaped(part) : (meanings[part] ?? part)));
  return function* (text) {
    for (const { index, 0: match } of text.matchAll(new RegExp(source, "gu")))
      yield { from: index, to: index + match.length };
  };
}

export async function re2Pattern(pattern: string): Promise<Pattern> {
  const { RE2JS } = await import("re2js");
  try {
    const expression = RE2JS.compile(`(?m:${pattern})`);
    return function* (text) {
      for (const matcher = expression.matcher(text); matcher.find(); )
        yield { from: matcher.start(), to: matcher.end() };
    };
  } catch (error) {
    const cause = messageOf(error).replace(/^error parsing regexp: |: `.*$/gs, "");
    throw new Mistake("bad-address", `The pattern /${pattern}/ is not valid: ${cause}.`, "Patterns are RE2.");
  }
}

/** RE2, in multi-line mode. */
export async function compilePattern(pattern: string): Promise<Pattern> {
  return plainPattern(pattern) ?? re2Pattern(pattern);
}

export function firstMatch(pattern: Pattern, text: string): Span | undefined {
  const [first] = pattern(text);
  return first;
}
