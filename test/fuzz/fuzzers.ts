import { addresses } from "./addresses.ts";
import { archives } from "./archives.ts";
import { decks } from "./decks.ts";
import { anyBytes, anyProse, anyText, wellFormed } from "./documents.ts";
import { flags } from "./flags.ts";
import { fonts } from "./fonts.ts";
import type { Fuzzer } from "./fuzzer.ts";
import { anyLongBlocks, anyLongText } from "./long-documents.ts";
import { imports, testReports } from "./programs.ts";
import { proseExports } from "./prose-exports.ts";
import { recordings } from "./recordings.ts";
import { differences, stageCommands, terminals } from "./stage-commands.ts";
import { deckStylesheets, themes } from "./stylesheets.ts";
import { charts, csvFiles, sqlPrograms } from "./tables.ts";
import { templates } from "./templates.ts";

/** Lists each fuzzer with its weight, by which a long run shares out its time. */
export const fuzzers: [name: string, fuzzer: Fuzzer, weight: number][] = [
  ["documents: any text", anyText, 4],
  ["documents: any bytes", anyBytes, 2],
  ["documents: any prose", anyProse, 2],
  ["documents: well-formed", wellFormed, 2],
  ["long documents: any text", anyLongText, 2],
  ["long documents: any blocks", anyLongBlocks, 1],
  ["long documents: exports", proseExports, 2],
  ["other tools' decks", decks, 3],
  ["other tools' stylesheets", deckStylesheets, 1],
  ["themes", themes, 1],
  ["commands for the stage", stageCommands, 2],
  ["differences", differences, 1],
  ["terminals", terminals, 1],
  ["CSV files", csvFiles, 1],
  ["charts", charts, 1],
  ["SQL", sqlPrograms, 1],
  ["imports", imports, 1],
  ["reports of tests", testReports, 1],
  ["addresses", addresses, 1],
  ["legacy fonts", fonts, 1],
  ["template calls", templates, 1],
  ["txtar", archives, 1],
  ["flags", flags, 1],
  ["recordings", recordings, 1],
];
