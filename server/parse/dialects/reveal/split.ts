import { Excerpt } from "../../text/excerpt.ts";
import { findComments, findOutsideCode, maskCode, removeIndent, removeSpans } from "../scan.ts";
import type { RevealConfig } from "./config.ts";

/** reveal.js leaves vertical slides to the page. reveal-md takes four dashes, and many pages take two. */
const defaults = { separator: "\\n---\\n", verticalSeparator: "\\n(?:----|--)\\n", notesSeparator: "^\\s*notes?:" };

/** Returns a separator's pattern. `onInvalid` is called if the deck's own is not one. */
function patternOf(key: keyof typeof defaults, { values }: RevealConfig, onInvalid: (key: string) => void): string {
  const own = values[key];
  try {
    if (typeof own === "string" && own) return new RegExp(own.replace(/\\r(?![?*])|\r(?![?*])/g, "")).source;
  } catch {
    onInvalid(key);
  }
  return defaults[key];
}

/** Cuts off a slide's notes: all after the notes' separator, and any `aside` element with the class `notes`. */
function takeNotes(slide: Excerpt, separator: RegExp): { text: Excerpt; notes: Excerpt[] } {
  const [only, second] = slide.text.matchAll(separator);
  // reveal.js takes a single separator even in code. Of several it takes none, but those are surely notes too.
  const [match] = second ? maskCode(slide.text).matchAll(separator) : [only];
  const shown = slide.slice(0, match?.index);
  const asides = findOutsideCode(
    shown,
    /<aside\b[^<>]*\bclass=["']?[^<>]*\bnotes\b[^<>]*>([\s\S]*?)(?:<\/aside>|$)/dgi,
  );
  const rest = slide.slice(match ? match.index + match[0].length : slide.text.length);
  // reveal.js also applies a `.slide` comment that stands among the notes, and that may hide the slide.
  const settings = findComments(rest).filter(({ inner }) => /^\s*\.slide:?\s/.test(inner.text));
  const notes = [...asides.map(({ inner }) => inner), ...(match ? [removeSpans(rest, settings)] : [])];
  const closed = settings.map(({ start, end }) => rest.slice(start, end)).filter(({ text }) => /^.*-->$/.test(text));
  return { text: Excerpt.join([removeSpans(shown, asides), ...closed], "\n\n"), notes: notes.map(removeIndent) };
}

/** Splits a deck as reveal.js does, which knows nothing of Markdown at that point. Vertical slides follow in order. */
export function splitRevealSlides(text: Excerpt, config: RevealConfig, onInvalid: (key: string) => void) {
  const [horizontal, vertical, notes] = (["separator", "verticalSeparator", "notesSeparator"] as const).map((key) =>
    patternOf(key, config, onInvalid),
  );
  const separators = Array.from(text.text.matchAll(new RegExp(`${horizontal}|${vertical}`, "gm"))).filter(
    ([found]) => found,
  );
  const starts = [0, ...separators.map(({ 0: found, index }) => index + found.length)];
  return starts.map((start, index) => {
    const whole = text.slice(start, separators[index]?.index);
    const isBelow = index > 0 && !new RegExp(horizontal ?? "", "m").test(separators[index - 1]?.[0] ?? "");
    return { range: whole.trim().range, isBelow, ...takeNotes(whole, new RegExp(notes ?? "", "gim")) };
  });
}
