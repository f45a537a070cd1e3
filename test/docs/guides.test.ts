import { expect, test } from "vitest";
import { createTempFolder } from "../support/folder.ts";
import { runPresent } from "../support/server.ts";
import { docsPage } from "./support.ts";

const { files } = docsPage("guides/first-talk.md");
const frontMatter = docsPage("guides/giving-a-talk.md").fences[0].text;
const withoutSeconds = (text) => text.replace(/[\d.]+ s$/gm, "");

test.each([
  ["first-talk", files],
  ["giving-a-talk", { ...files, "talks/queues.slide": frontMatter + files["talks/queues.slide"] }],
  ["publishing", files],
  ["workshop", docsPage("guides/workshop.md").files],
  ["running-code", docsPage("guides/running-code.md").files],
])("the commands of the guide %s print what it says", async (name, content) => {
  const cwd = createTempFolder(content);
  const { commands } = docsPage(`guides/${name}.md`);
  expect(commands).not.toEqual([]);
  for (const [command, output] of commands) {
    const { status, stdout, stderr } = await runPresent(command.split(" ").slice(1), { cwd });
    expect([command, status, withoutSeconds(stdout + stderr)]).toEqual([command, 0, withoutSeconds(output)]);
  }
});
