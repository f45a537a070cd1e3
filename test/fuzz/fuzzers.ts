import { addresses } from "./addresses.ts";
import { archives } from "./archives.ts";
import { decks } from "./decks.ts";
import { anyBytes, anyProse, anyText, wellFormed } from "./documents.ts";
import { flags } from "./flags.ts";
import { fonts } from "./fonts.ts";
import type { Fuzzer } from "./fuzzer.ts";
import { anyLongBlocks, anyLongText } from "./long-documents.ts";
import { recordings } from "./recordings.ts";
import { templates } from "./templates.ts";

/** Lists each fuzzer with its share of the time in a long run. */
export const fuzzers: [name: string, fuzzer: Fuzzer, share: number][] = [
  ["documents: any text", anyText, 0.15],
  ["documents: any bytes", anyBytes, 0.1],
  ["documents: any prose", anyProse, 0.1],
  ["documents: well-formed", wellFormed, 0.1],
  ["long documents: any text", anyLongText, 0.05],
  ["long documents: any blocks", anyLongBlocks, 0.05],
  ["other tools' decks", decks, 0.05],
  ["addresses", addresses, 0.05],
  ["legacy fonts", fonts, 0.1],
  ["template calls", templates, 0.1],
  ["txtar", archives, 0.05],
  ["flags", flags, 0.05],
  ["recordings", recordings, 0.05],
];
