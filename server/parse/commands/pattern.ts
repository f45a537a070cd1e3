import { DocumentError } from "../../deck/diagnostics.ts";
import { messageOf } from "../../util/errors.ts";

export interface IndexSpan {
  from: number;
  to: number;
}

/** Finds the matches in a text, in order. */
export type PatternMatcher = (text: string) => Iterable<IndexSpan>;

const simplePart = /\\[^\w\s]|[^\\()[\]{|*+?]/g;
const translations: Record<string, string> = { "^": "(?<=^|\\n)", $: "(?=\\n|$)", ".": "[^\\n]", "}": "\\}" };

const literalPattern = /^(\^?)((?:\\[^\w\s]|[^\\()[\]{|*+?.^$])+)$/;

/** Most patterns are a piece of text, perhaps at the start of a line. Looking for that needs no compiling. */
function compileLiteralPattern(pattern: string): PatternMatcher | undefined {
  const parts = /[^ -~]/.test(pattern) ? null : literalPattern.exec(pattern);
  const wanted = parts?.[2]?.replace(/\\(.)/g, "$1");
  if (!wanted || wanted.length > 200) return undefined;
  return function* (text) {
    for (let from = text.indexOf(wanted); from >= 0; ) {
      const fits = !parts?.[1] || from === 0 || text[from - 1] === "\n";
      if (fits) yield { from, to: from + wanted.length };
      from = text.indexOf(wanted, from + (fits ? wanted.length : 1));
    }
  };
}

/**
 * Compiles a pattern of plain text and anchors to a `RegExp`, or returns undefined for any other. Without repetition or
 * alternation, `RegExp` runs in linear time too, and is far faster than RE2.
 */
function compileSimplePattern(pattern: string): PatternMatcher | undefined {
  if (pattern.length > 200 || /[^ -~]/.test(pattern) || pattern.replace(simplePart, "") !== "") return undefined;
  const toHexEscape = (part: string) => `\\x${part.charCodeAt(1).toString(16)}`;
  const source = pattern.replace(simplePart, (part) =>
    part.length > 1 ? toHexEscape(part) : (translations[part] ?? part),
  );
  return function* (text) {
    for (const { index, 0: match } of text.matchAll(new RegExp(source, "gu")))
      yield { from: index, to: index + match.length };
  };
}

export async function compileRe2Pattern(pattern: string): Promise<PatternMatcher> {
  const { RE2JS } = await import("re2js");
  try {
    const expression = RE2JS.compile(`(?m:${pattern})`);
    return function* (text) {
      for (const matcher = expression.matcher(text); matcher.find(); )
        yield { from: matcher.start(), to: matcher.end() };
    };
  } catch (error) {
    const cause = messageOf(error).replace(/^error parsing regexp: |: `.*$/gs, "");
    throw new DocumentError("bad-address", `The pattern /${pattern}/ is not valid: ${cause}.`, "Patterns are RE2.");
  }
}

/** Compiles a pattern in RE2 syntax, in multi-line mode. */
export async function compilePattern(pattern: string): Promise<PatternMatcher> {
  return compileLiteralPattern(pattern) ?? compileSimplePattern(pattern) ?? compileRe2Pattern(pattern);
}

export function findFirstMatch(pattern: PatternMatcher, text: string): IndexSpan | undefined {
  const [first] = pattern(text);
  return first;
}
