import { expect, test } from "vitest";
import { addDirections, directionOf } from "../../server/render/html/direction.ts";

test.each([
  ["rtl", "ar AR-eg ar_EG he iw yi fa ur ps dv ckb sd ug syr nqo ks arz ku-Arab pa-Arab pa-PK ff-Adlm"],
  ["ltr", "en ja az ku pa ar-Latn sd-Deva arn xx"],
  [undefined, "a !! ar-"],
])("the direction is %s for %s", (direction, tags) => {
  for (const tag of tags.split(" ")) expect(directionOf(tag), tag).toBe(direction);
});

test.each([
  ["<SPAN title='a > b' LANG=ar>", `<SPAN dir="rtl" title='a > b' LANG=ar>`],
  ['<p title="dir=x" lang="en">', '<p dir="ltr" title="dir=x" lang="en">'],
])("HTML gets a direction in %s", (html, expected) => expect(addDirections(html)).toBe(expected));

test.each([
  '<p lang="ar" dir="auto">',
  '<p title=" lang=ar" data-lang="ar">',
  `<script>write("<p lang='ar'>")</script>`,
  "<textarea><p lang=ar></textarea><!-- <p lang=ar> -->",
])("%s is left as it is", (html) => expect(addDirections(html)).toBe(html));
