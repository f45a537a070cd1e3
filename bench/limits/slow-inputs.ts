const talk = (body: string) => `# Slow\n\n## Slide\n\n${body}\n`;
const legacy = (body: string) => `Slow\n\n* Slide\n\n${body}\n`;
const fence = (language: string, code: string) => talk(`\`\`\`${language}\n${code}\n\`\`\``);
const lines = (count: number, line: (index: number) => string) =>
  Array.from({ length: count }, (_, index) => line(index)).join("\n");
const aliases = lines(30, (index) => `a${index + 1}: &a${index + 1} [${`*a${index}, `.repeat(9)}]`);
const multiplyingIncludes = Array.from({ length: 30 }, (_, index) => [
  `part${index}.slide`,
  talk(index < 29 ? `.include part${index + 1}.slide\n`.repeat(3) : "Leaf"),
]);

/** Each entry holds the files of a folder, from which `a.slide` is requested. All are within the size limits. */
export const slowInputs: Record<string, Record<string, string>> = {
  "unmatched emphasis": { "a.slide": talk("*a _b ".repeat(50_000)) },
  "unmatched closers": { "a.slide": talk("a* b_ ".repeat(50_000)) },
  "unmatched brackets": { "a.slide": talk("[a](".repeat(50_000)) },
  "nested brackets": { "a.slide": talk(`${"[".repeat(50_000)}a${"]".repeat(50_000)}`) },
  "unmatched backticks and dollars": { "a.slide": talk(lines(2000, (index) => `a${"`".repeat(index)} $a`)) },
  "unmatched legacy markers": { "a.slide": legacy("_a *b [[c `d ".repeat(50_000)) },
  "unclosed tags": { "a.slide": talk("<div><b>".repeat(30_000)) },
  "deep quotes": { "a.slide": talk(`${"> ".repeat(50_000)}a`) },
  "deep lists": { "a.slide": talk(lines(1500, (index) => `${"  ".repeat(index)}- a`)) },
  "huge table": { "a.slide": talk(`${"|a".repeat(2000)}|\n${"|-".repeat(2000)}|\n${lines(5000, () => "|b|")}`) },
  "one endless line": { "a.slide": talk("a".repeat(3_000_000)) },
  "one endless line of words": { "a.slide": talk("a@b www. ".repeat(300_000)) },
  "includes that multiply": { "a.slide": talk(".include part0.slide"), ...Object.fromEntries(multiplyingIncludes) },
  "one file quoted often": { "a.slide": talk(".code big.go\n".repeat(5000)), "big.go": "a := 1\n".repeat(500_000) },
  "YAML aliases": { "a.slide": `---\na0: &a0 x\n${aliases}\n---\n${talk("Text")}` },
  "pathological pattern": { "a.slide": talk(".code a.txt /(a*)*a{1,900}b/"), "a.txt": "a".repeat(4_000_000) },
  "pathological formula": { "a.slide": talk(`$$\\def\\a{\\a\\a}\\a$$\n\n$$${"{".repeat(20_000)}$$`) },
  "pathological diagram": {
    "a.slide": fence("mermaid", `graph TD\n${lines(480, (index) => `n${index % 37} --> n${(index * 7) % 41}`)}`),
  },
  "pathological code": {
    "a.slide": fence(
      "js",
      lines(90, () => `x\`$\{/[(<a `.repeat(180)),
    ),
  },
};

const slide = (index: number) =>
  `## Slide ${index}\n\nSome *text* with \`code\` and [a link](#slide-1).\n\n- One point\n- Another\n\n\`\`\`go\nx := f(${index})\n\`\`\`\n`;
const prose = "Words of an *ordinary* kind, with `code` and [a link](https://example.com/), fill this line up.\n";

/** Each of these must be served as a page with no diagnostic. */
export const largeInputs: Record<string, Record<string, string>> = {
  "4 MB document": {
    "a.slide": `# Large\n\n${lines(2000, (index) => `## Part ${index}\n\n${`${prose.repeat(5)}\n`.repeat(4)}${prose}`)}`,
  },
  "16 MB included file": {
    "a.slide": talk(".code big.go /^func last/,/^}/"),
    "big.go": `${"var _ = 1 // ok\n".repeat(1024 * 1024 - 2)}func last() {\n}\n`,
  },
  "2,000 slides": { "a.slide": `# Many\n\n${lines(2000, slide)}` },
  "32 levels": { "a.slide": talk(`${lines(32, (index) => `${"  ".repeat(index)}- a`)}\n\n${"> ".repeat(32)}a`) },
};
