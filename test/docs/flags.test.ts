import { expect, test } from "vitest";
import { runPresent } from "../support/server.ts";
import { docsPage } from "./support.ts";

/** These reference pages describe the flags of each subcommand. */
const subcommandPages = {
  new: ["command-line"],
  check: ["checking"],
  fmt: ["formatting-and-converting"],
  convert: ["formatting-and-converting"],
  record: ["recordings"],
  build: ["static-sites"],
  export: ["exporting"],
  query: ["queries"],
  lsp: ["editors"],
  worker: ["hosting"],
};
const serverPages = ["command-line", "hosting", "authentication"];

const helpOf = async (...args) => (await runPresent([...args, "-help"])).stdout;
const flagsIn = (help) => help.match(/(?<=^ {2})-[\w-]+/gm) ?? [];

function findUndocumented(flags, pages) {
  const text = pages.map((name) => docsPage(`reference/${name}.md`).text).join("\n");
  return flags.filter((flag) => !new RegExp(`\`-?${flag}[\` =]`).test(text));
}

test("the reference has every subcommand, and every flag of the server", async () => {
  const help = await helpOf();
  const subcommands = help.match(/(?<=^ {2})[a-z]+(?= {2})/gm).sort();
  const listed = docsPage("reference/command-line.md").rows("Subcommand");
  expect(listed.map(([usage]) => /present (\w+)/.exec(usage)[1]).sort()).toEqual(subcommands);
  expect(Object.keys(subcommandPages).sort()).toEqual(subcommands);
  expect(flagsIn(help)).toEqual(expect.arrayContaining(["-http", "-use_playground", "-proxy-groups-header"]));
  expect(findUndocumented(flagsIn(help), serverPages)).toEqual([]);
});

test.each(Object.entries(subcommandPages))("the reference has every flag of present %s", async (name, pages) => {
  const help = await helpOf(name);
  expect(help).toContain(`Usage: present ${name}`);
  expect(flagsIn(help).length > 0).toBe(help.includes("[flags]"));
  expect(findUndocumented(flagsIn(help), pages)).toEqual([]);
});
