import { finding } from "../finding.ts";
import type { Rule } from "./rule.ts";

const fence = /^ {0,3}(`{3,}|~{3,})/;

/** The slide's end closes either, so the page shows no mistake, but all after it on the slide is taken in. */
export const unclosedBlocks: Rule = (page) =>
  page.all("code", "html").flatMap((part) => {
    const text = page.textAt(part).trimEnd();
    const marker = part.node.type === "code" && page.deck.syntax !== "legacy" ? fence.exec(text)?.[1] : undefined;
    const isOpenFence = marker !== undefined && !(text.includes("\n") && text.endsWith(marker));
    const isOpenComment = part.node.type === "html" && /^\s*<!--/.test(text) && !text.includes("-->");
    if (!isOpenFence && !isOpenComment) return [];
    const [what, closer] = isOpenFence ? ["code fence", marker] : ["comment", "-->"];
    const place = page.line(part.file, part.range.start.line);
    return finding("unclosed-block", place, `This ${what} is never closed.`, `End it with ${closer}.`);
  });
