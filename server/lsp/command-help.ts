import type { DocumentCommand } from "../parse/commands/command.ts";
import { builtInCommands } from "../parse/commands/index.ts";

const descriptions: Record<string, string> = {
  code: "Shows a file, or the part of it that the address picks.",
  play: "Shows a file or a part of it, with a Run button that runs the whole file. `-output` shows its recorded output, `-with` gives the program a file, and `-input` names the answers for `present record`.",
  exercise:
    "Code for the learner to finish, with Run and Check. `-test` names its tests, `-solution` a file that stays private until it is revealed, and each `-hint` a text that is shown on request.",
  morph: "Stands between two pieces of code. On the next step the second takes the place of the first.",
  diff: "The difference between two files, or between the parts of them that the address picks.",
  terminal: "A shell session with one command for each step, or an asciinema recording.",
  image: "A picture. The height is first, and `_` keeps the proportion. A size may be a percentage.",
  video: "A player. The type is a media type such as `video/mp4`.",
  iframe: "Another page.",
  chart: "A `bar`, `line`, `area` or `scatter` chart of a CSV file. `x=` and `y=` name its columns.",
  qr: "A QR code, with its address under it.",
  poll: "Makes the list below it a poll. `[x]` before an option marks a right answer, and makes a quiz.",
  background: "A picture that covers the slide.",
  caption: "A caption for what stands above it.",
  link: "A link on a line of its own.",
  html: "The markup of a file.",
  include: "The sections of another document, or one of them.",
  toc: "The table of contents.",
  pause: "What comes after it waits for the next step.",
  columns: "Starts the first of a row of columns. A ratio such as `2:1` gives their widths.",
  column: "Starts the next column.",
  end: "Ends the columns.",
  references: "Lists the works of the `references` setting.",
  index: "Lists the terms that are marked with `(((term)))`.",
};

/** Returns the Markdown that an editor shows for a document command. */
export function commandHelp(command: DocumentCommand): string {
  return builtInCommands.includes(command) ? (descriptions[command.name] ?? "") : "A plugin's command.";
}
