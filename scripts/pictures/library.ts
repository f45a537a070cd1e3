import { execFileSync } from "node:child_process";
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { program } from "../../bench/support/servers.ts";
import { docsPage } from "../../test/docs/support.ts";
import type { Camera } from "./camera.ts";
import { artwork, withServer, writeFolder } from "./site.ts";

const { files: themeFiles } = docsPage("reference/themes.md");

const talk = (settings: string, title: string, subtitle: string, day: number, author: string, body = "") =>
  `---\n${settings}\n---\n# ${title}\n${subtitle}\n${day} Mar 2027\n\n${author}\n\n${body}\n\n## One\n`;

const library = {
  ...artwork,
  "acme.css": themeFiles["acme/acme.css"] ?? "",
  "present.toml": 'title = "Engineering talks"',
  "queues.slide": talk("theme: default", "Why queues grow", "And what to do about it", 24, "Ada Park"),
  "summit.slide": talk("theme: dark", "The year ahead {.cover}", "Three goals", 20, "Sam Reed", ".image summit.svg"),
  "parser.slide": talk("theme: blueprint", "Inside the parser", "From bytes to trees", 17, "Ada Park"),
  "naming.slide": talk("theme: editorial", "On naming things", "A short history", 12, "Sam Reed"),
  "review.slide": talk("css: acme.css", "The quarter in review", "What we shipped", 9, "Ada Park"),
  "field.slide": talk("theme: go", "Field notes {.split .right}", "A week on call", 2, "Sam Reed", ".image summit.svg"),
};

/** Makes the pictures of a library's front page and of two handouts. The latter need `pdftoppm`. */
export async function makeLibraryPictures(camera: Camera): Promise<void> {
  await withServer({ content: writeFolder(library) }, async (origin) => {
    await camera.save("listing", await camera.capture(await camera.open(origin, { width: 1000, height: 850 })));
  });
  const cwd = writeFolder({ ...artwork, "talk.slide": themeFiles["classes.slide"] ?? "" });
  const pages = ["3", "8"].map((count) => {
    const flags = ["-o", "out.pdf", "-handout", "-per-page", count];
    execFileSync(process.execPath, [program, "export", "talk.slide", ...flags], { cwd, stdio: "pipe" });
    execFileSync("pdftoppm", ["-png", "-r", "50", "-singlefile", "out.pdf", "page"], { cwd });
    return readFileSync(join(cwd, "page.png"));
  });
  await camera.save("handout", ...pages);
}
