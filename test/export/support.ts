import { readdirSync, readFileSync, statSync } from "node:fs";
import { join } from "node:path";
import { recordingKey } from "../../server/snippets/recordings.ts";

export const picture = '<svg xmlns="http://www.w3.org/2000/svg" width="40" height="30"><path d="M0 0H40V30z"/></svg>';

const program = 'console.log("live");\n';

export const snippet = {
  "main.js": program,
  recording: `present recording 1\n\nsnippet ${recordingKey({ program, language: "js" })}\n0.01 stdout "replayed\\n"\n0.02 exit 0\n`,
};

export function readFiles(folder) {
  const names = readdirSync(folder, { recursive: true }).filter((name) => statSync(join(folder, name)).isFile());
  return Object.fromEntries(names.map((name) => [name, readFileSync(join(folder, name), "latin1")]));
}

/** Reloads the page, and returns a growing list of the requests that it makes, each with whether it failed. */
export async function reloadAndRecordRequests(page) {
  const requests = [];
  page.on("requestfailed", (request) => requests.push({ url: request.url(), failed: true }));
  page.on("response", (response) => requests.push({ url: response.url(), failed: response.status() >= 400 }));
  await page.reload();
  return requests;
}
