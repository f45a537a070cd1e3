import { expect, test } from "vitest";
import { tokenizeLines } from "../../server/render/document/highlight.ts";

test("HTML's scripts and styles have colours, whichever language was highlighted first", async () => {
  await tokenizeLines(["let a;"], "js");
  const [style, script] = await tokenizeLines(["<style>p { top: 0 }</style>", "<script>let a;</script>"], "html");
  expect(style).toContainEqual({ text: "top", color: "type" });
  expect(script).toContainEqual({ text: "let", color: "keyword" });
});
