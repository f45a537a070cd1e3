import { describe, expect, test } from "vitest";
import { listPolls } from "../../server/deck/polls.ts";
import { findAll } from "../../server/deck/walk.ts";
import { legacy, markdown, parseWith } from "./support.ts";

const pollsOf = async (body) => listPolls(await parseWith(`# T\n\n## Heading\n\n${body}\n`));
const withoutId = (html) => html.replace(/ data-poll="[\da-f]{12}"/, "");

describe.each([markdown, legacy])(".poll in $name syntax", (render) => {
  test("takes the list below it, and shows no mark of a quiz", async () => {
    expect(withoutId(await render(".poll Which?\n- [ ] a\n- [x] b\n\nAfter"))).toBe(
      '<div class="poll"><p>Which?</p><ul><li>a</li><li>b</li></ul></div><p>After</p>',
    );
  });

  test("without a list directly below is an error that still hides the marks", async () => {
    expect(await render(".poll\n\nSlip\n\n- [ ] a\n- [x] b")).toBe(
      "[bad-arguments at 5]<p>Slip</p><ul><li>a</li><li>b</li></ul>",
    );
    expect(await render(".pol\n- [ ] a\n- [x] b")).toBe("[unknown-command at 5]<ul><li>a</li><li>b</li></ul>");
    expect(await render(".poll\n- only")).toBe("[bad-arguments at 5]<ul><li>only</li></ul>");
  });
});

test.each([
  [".poll Own words\n- a\n- b", "Own words"],
  ["The text *above*\n\n.poll\n\n1. a\n2. b", "The text above"],
  [".columns\n.poll\n- a\n- b\n.column\nText\n.end", "Heading"],
])("the question of %j is %j", async (body, question) => {
  expect(await pollsOf(body)).toEqual([{ id: expect.any(String), question, options: ["a", "b"], slide: 1 }]);
});

test("a poll that is asked twice is two polls, and an id tells nothing of the answers", async () => {
  const [first, second] = await pollsOf(".poll\n- [x] a\n- [x] b\n- [ ] c\n\n## Heading\n\n.poll\n- a\n- b\n- c");
  expect([first.answers, second.answers, second.id]).toEqual([[0, 1], undefined, `${first.id}-2`]);
});

test("a listing of a talk's source shows no right answer, and keeps other ticks", async () => {
  const source = "# Q\n\n## One\n\n.poll\n- [ ] a\n* [X] b\n\n## Two\n\n- [x] done\n";
  const [code] = findAll(await parseWith("# T\n\n## S\n\n.code q.slide\n", { "q.slide": source }), "code");
  expect(code.lines.map(({ text }) => text).filter((text) => text.includes("["))).toEqual([
    "- [ ] a",
    "* [ ] b",
    "- [x] done",
  ]);
});
