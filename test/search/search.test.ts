import fc from "fast-check";
import { expect, test } from "vitest";
import { splitContext } from "../../server/search/results.ts";
import { search } from "../../server/search/search.ts";
import { TextIndex } from "../../server/search/text-index.ts";

const createDocument = (title, texts, byline = "") => ({
  url: `${encodeURIComponent(title)}.slide`,
  title,
  byline,
  passages: ["", ...texts].map((text, index) => ({ anchor: index ? `${index + 1}` : "", heading: "", text })),
});

function createIndex(...documents) {
  const index = new TextIndex();
  for (const document of documents) index.add(document);
  index.publish(documents);
  return index;
}

const urls = (index, query, more = {}) => search(index, { query, ...more }, "/").hits.map(({ url }) => url);
const markedText = (hit) => splitContext(hit).flatMap(({ text, isMarked }) => (isMarked ? text : []));

test.each([
  ["GOROUTINE", "A goroutine runs.", ["goroutine"]],
  ["gor", "A goroutine runs.", ["goroutine"]],
  ["cafe", "Im Café", ["Café"]],
  ["serve", "http.ListenAndServe(addr)", ["Serve"]],
  ["listenandserve", "http.ListenAndServe(addr)", ["ListenAndServe"]],
  ["並行処理", "Goの並行処理について", ["並行処理"]],
  ["go 理", "Goの並行処理", ["Go", "理"]],
  ["发", "并发不是并行", ["发"]],
  ["동시성", "Go의 동시성은 쉽다", ["동시성"]],
  ["ＧＯ", "go", ["go"]],
  ["gorutin", "Two goroutines", ["goroutines"]],
])("%s finds %s", (query, text, marks) => {
  const { hits } = search(createIndex(createDocument("T", ["other", text])), { query }, "/");
  expect(hits.map((hit) => [hit.url, markedText(hit)])).toEqual([["/T.slide#3", marks]]);
});

test("one typo is allowed wherever it is, and two are not", () => {
  const index = createIndex(createDocument("T", ["pipeline"]));
  for (let at = 0; at < 8; at++) {
    const [before, letter, after] = ["pipeline".slice(0, at), "pipeline"[at], "pipeline".slice(at + 1)];
    for (const middle of [after, `x${after}`, `x${letter}${after}`, after.slice(0, 1) + letter + after.slice(1)])
      expect(urls(index, before + middle), before + middle).toEqual(["/T.slide#2"]);
  }
  expect(urls(index, "pxpelxne")).toEqual([]);
});

test("a word that is found as typed is not taken for a typo", () => {
  expect(urls(createIndex(createDocument("T", ["last", "list"])), "list")).toEqual(["/T.slide#3"]);
});

test("each word must be on the slide or in the header", () => {
  const index = createIndex(createDocument("A", ["red fish", "blue fish"], "Ada"), createDocument("B", ["red fish"]));
  expect(urls(index, "ada red")).toEqual(["/A.slide#2"]);
  expect(urls(index, "red blue")).toEqual([]);
  expect(urls(index, "ada")).toEqual(["/A.slide"]);
});

test("a title ranks above text, a phrase above its words, and a document gives its best three", () => {
  expect(urls(createIndex(createDocument("A", ["maps"]), createDocument("Maps", [])), "maps")[0]).toBe("/Maps.slide");
  expect(urls(createIndex(createDocument("A", ["fish red", "red fish"])), "red fish")[0]).toBe("/A.slide#3");
  const many = createIndex(
    createDocument(
      "A",
      [2, 1, 5, 3, 4].map((times) => "ox ".repeat(times)),
    ),
  );
  expect(urls(many, "ox")).toEqual(["/A.slide#4", "/A.slide#6", "/A.slide#5"]);
});

test("words in quotes are found in a file's name, as other words are", () => {
  const index = createIndex({ ...createDocument("Talk", ["a fast queue"]), url: "2027/worker-pool%20caf%C3%A9.slide" });
  const url = "/2027/worker-pool%20caf%C3%A9.slide";
  for (const query of ['"worker"', '"worker pool"', '"pool cafe"']) expect(urls(index, query)).toEqual([url]);
  expect(urls(index, '"worker pool" queue')).toEqual([`${url}#2`]);
  expect(urls(index, '"pool worker"')).toEqual([]);
});

test("pages of hits neither overlap nor leave any out", () => {
  const index = createIndex(
    ...Array.from({ length: 450 }, (_, at) => createDocument(`D${at}`, ["red ox ".repeat(1 + (at % 7))])),
  );
  const pages = Array.from({ length: 9 }, (_, page) => urls(index, "red ox", { offset: page * 50, limit: 50 }));
  expect(new Set(pages.flat()).size).toBe(450);
});

test("a document is found only once it is published, and survives the removal of the others", () => {
  const [old, fresh] = [createDocument("Old", ["word", "word", "gone"]), createDocument("New", ["word"])];
  const index = createIndex(old);
  index.add(fresh);
  expect(urls(index, "word")).toEqual(["/Old.slide#2", "/Old.slide#3"]);
  index.publish([fresh]);
  index.retain([]);
  expect([index.published[0].header, urls(index, "word"), urls(index, "gone")]).toEqual([0, ["/New.slide#2"], []]);
});

test("any text is found by itself, with marks that split no character", () => {
  const texts = fc.string({ unit: fc.constantFrom(..."ab Cé_1日本語ｶﾞ𠮷😀.<İß"), maxLength: 400 });
  const check = (text) => {
    const query = /[\p{L}\p{N}]+(?=[^\p{L}\p{N}]*$)/u.exec(text)?.[0] ?? "";
    fc.pre(query !== "" && query.length < 40);
    const { hits } = search(createIndex(createDocument("T", [text])), { query }, "/");
    expect(hits.length).toBe(1);
    const pieces = splitContext(hits[0]).map((piece) => piece.text);
    expect([pieces.join(""), pieces.every((piece) => piece.isWellFormed())]).toEqual([hits[0].context, true]);
  };
  fc.assert(fc.property(texts, check));
});
