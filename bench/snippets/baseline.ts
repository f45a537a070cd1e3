import { execFileSync } from "node:child_process";
import { fileURLToPath } from "node:url";
import type { SnippetResult, SnippetSubmission } from "./socket.ts";

const main = fileURLToPath(new URL("baseline-main.ts", import.meta.url));

/** Go's present builds a folder, so the `ignore` tag that most of the talks' files carry would rule them out. */
const removeBuildTags = ({ Body }: SnippetSubmission) => ({ Body: Body.replace(/^\/\/(go:build| \+build) .*/gm, "") });

/** Runs each submission through Go's present, in namespaces that have no network and kill whatever is left running. */
export function runUnconfined(submissions: SnippetSubmission[]): SnippetResult[] {
  const user = process.getuid?.() === 0 ? [] : ["--map-root-user"];
  const namespaces = ["--net", "--mount", "--pid", "--fork", "--kill-child", ...user];
  const output = execFileSync("unshare", [...namespaces, process.execPath, ...process.execArgv, main], {
    input: JSON.stringify(submissions.map(removeBuildTags)),
    encoding: "utf8",
    stdio: ["pipe", "pipe", "inherit"],
    env: { ...process.env, PATH: `${process.env.PATH}:/usr/sbin:/sbin`, DROP_ROOT: user.length === 0 ? "1" : "" },
  });
  return JSON.parse(output);
}
