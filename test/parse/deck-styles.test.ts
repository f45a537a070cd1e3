import { expect, test } from "vitest";
import { noToolFiles } from "../../server/parse/dialects/reader.ts";
import { DeckStyleSheet } from "../../server/parse/dialects/styles.ts";

test.each([
  [":not(", ""],
  ["left:0", ""],
  ["@layer /*", "@layer;"],
  ["b{left:0;top:calc(1px}", "b{left:0}"],
  ['b{content:"}', "b{}"],
  ["b{*zoom:1;left:0}", "b{left:0}"],
  ["@media print{body:root):is(</style>{:root}", "@media print{}"],
  ['b{--a:{};content:"{(";background:url(a{.png)}', 'b{--a:{};content:"{(";background:url("a%7B.png")}'],
])("in a deck's CSS, %s leaves the next stylesheet whole", (css, kept) => {
  const sheet = new DeckStyleSheet({ file: "a.md", toolFiles: noToolFiles, outside: /^body$/, slide: /^section$/ });
  for (const each of [css, "p{top:0}"]) sheet.add(each, { from: "a.md" });
  expect(String(sheet).replaceAll(":is(.canvas,#canvas) ", "").replace(" ;", ";")).toBe(`${kept}\np{top:0}`);
});
