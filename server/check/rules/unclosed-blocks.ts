import { createDiagnostic } from "../diagnostics.ts";
import type { CheckRule } from "./rule.ts";

const fence = /^ {0,3}(`{3,}|~{3,})/;

/**
 * Reports a code fence or HTML comment that is never closed. It swallows the rest of its slide, and the page shows no
 * error.
 */
export const checkUnclosedBlocks: CheckRule = (doc) =>
  doc.nodesOfType("code", "html").flatMap((located) => {
    const text = doc.textAt(located).trimEnd();
    const marker = located.node.type === "code" && doc.deck.syntax !== "legacy" ? fence.exec(text)?.[1] : undefined;
    const isOpenFence = marker !== undefined && !(text.includes("\n") && text.endsWith(marker));
    const isOpenComment = located.node.type === "html" && /^\s*<!--/.test(text) && !text.includes("-->");
    if (!isOpenFence && !isOpenComment) return [];
    const [what, closer] = isOpenFence ? ["code fence", marker] : ["comment", "-->"];
    const location = doc.lineRange(located.file, located.range.start.line);
    return createDiagnostic("unclosed-block", location, `This ${what} is never closed.`, `End it with ${closer}.`);
  });
