import xterm from "@xterm/headless";
import { DocumentError } from "../../deck/diagnostics.ts";
import type { Code, TerminalCast } from "../../deck/nodes.ts";
import type { Range } from "../../deck/range.ts";
import type { IncludedFile } from "../context.ts";
import { type CastFile, parseCastFile } from "./cast-file.ts";
import { ScreenReader } from "./screen.ts";
import { createSessionLine } from "./session.ts";

const FRAMES_PER_SECOND = 30;
/** A recording that would have more cells in all its frames gets fewer frames, which bounds the time to read it. */
const MAX_CELLS = 6_000_000;
const MAX_FILE_LENGTH = 10_000_000;
/** The page holds every distinct line of every frame, and this limits their characters. */
const MAX_SCREENS_LENGTH = 4_000_000;
const SHOW_CURSOR = 25;
/** These sequences scroll, insert, delete, tab or repeat. The emulator does so as many times as it is told. */
const COUNTED_SEQUENCES = "ILMSTZb";
/** No screen is this large, so a sequence with a higher count is damaged, and is ignored. */
const MAX_COUNT = 1000;
/** Reading this many cells takes about as long as parsing one character of a document may. */
const CELLS_PER_CHARACTER = 3;

type WorkListener = (characters: number) => void;

/** Says for each event whether a frame is taken after it. The last event of a burst always has one. */
function chooseFrames({ events, columns, rows }: CastFile): boolean[] {
  const sizes = events.flatMap((event) => ("size" in event ? event.size.columns * event.size.rows : []));
  const maxFrames = MAX_CELLS / sizes.reduce((largest, cells) => Math.max(largest, cells), columns * rows);
  for (let interval = 1 / FRAMES_PER_SECOND; ; interval *= 2) {
    const slots = events.map(({ time }) => Math.floor(time / interval));
    const chosen = slots.map((slot, index) => slot !== slots[index + 1]);
    if (chosen.filter(Boolean).length <= maxFrames) return chosen;
  }
}

/** Plays a recording through a terminal emulator. Returns its frames, and the lines of one that can stand for it. */
async function emulate(file: CastFile, tooLarge: Error, onProgress: WorkListener) {
  const options = { cols: file.columns, rows: file.rows, scrollback: 0, allowProposedApi: true };
  const terminal = new xterm.Terminal({ ...options, logLevel: "off" });
  let hasCursor = true;
  for (const final of ["h", "l"]) {
    terminal.parser.registerCsiHandler({ prefix: "?", final }, (modes) => {
      if (modes.includes(SHOW_CURSOR)) hasCursor = final === "h";
      return false;
    });
  }
  for (const final of COUNTED_SEQUENCES)
    terminal.parser.registerCsiHandler({ final }, ([count]) => Number(count) > MAX_COUNT);
  const reader = new ScreenReader(terminal);
  const cast: TerminalCast = { columns: 1, rows: 1, lines: [[]], frames: [] };
  const indexes = new Map([["[]", 0]]);
  const screens: { lines: number[]; characters: number }[] = [];
  let length = 0;

  const storeRow = (row: number): number => {
    const { cursorX, cursorY } = terminal.buffer.active;
    const line = reader.readRow(row, hasCursor && row === cursorY ? cursorX : undefined);
    const key = JSON.stringify(line);
    if (!indexes.has(key)) {
      indexes.set(key, cast.lines.push(line) - 1);
      length += line.reduce((sum, { text }) => sum + text.length + 8, 0);
      cast.columns = Math.max(cast.columns, [...line.map(({ text }) => text).join("")].length);
    }
    if (line.length > 0) cast.rows = Math.max(cast.rows, row + 1);
    return indexes.get(key) ?? 0;
  };
  const takeFrame = (time: number) => {
    onProgress(Math.ceil((terminal.cols * terminal.rows) / CELLS_PER_CHARACTER));
    const before = screens.at(-1)?.lines ?? [];
    const count = Math.max(terminal.rows, before.length);
    const lines = Array.from({ length: count }, (_, row) => (row < terminal.rows ? storeRow(row) : 0));
    const changes = lines.flatMap((line, row): [number, number][] =>
      line === (before[row] ?? 0) ? [] : [[row, line]],
    );
    if (changes.length === 0) return;
    cast.frames.push([Math.round(time * 1000) / 1000, changes]);
    const pieces = lines.flatMap((line) => cast.lines[line] ?? []);
    screens.push({ lines, characters: pieces.reduce((sum, { text }) => sum + text.trim().length, 0) });
  };

  // The emulator calls back straight after each write, so all can be queued at once.
  const chosen = chooseFrames(file);
  let output = "";
  for (const [index, event] of file.events.entries()) {
    if ("output" in event) output += event.output;
    if ("output" in event && !chosen[index]) continue;
    // An empty write would end the emulator's queue.
    terminal.write(output || "\0", () => {
      if ("size" in event) terminal.resize(event.size.columns, event.size.rows);
      if (chosen[index] && length <= MAX_SCREENS_LENGTH) takeFrame(event.time);
    });
    output = "";
  }
  await new Promise<void>((resolve) => terminal.write("\0", resolve));
  terminal.dispose();
  if (length > MAX_SCREENS_LENGTH) throw tooLarge;
  // A full-screen program leaves an empty screen behind, which would say nothing on paper.
  const most = screens.reduce((max, { characters }) => Math.max(max, characters), 0);
  return { cast, still: screens.findLast(({ characters }) => characters >= most / 2)?.lines ?? [] };
}

/** Reads an asciinema recording as a listing. Its lines are a still frame. */
export async function createCastListing(file: IncludedFile, range: Range, onProgress: WorkListener): Promise<Code> {
  const hint = "Record a shorter session, or use a video.";
  const tooLarge = new DocumentError("too-large", `${file.path} is too long a recording for a page.`, hint);
  if (file.text.length > MAX_FILE_LENGTH) throw tooLarge;
  const { cast, still } = await emulate(parseCastFile(file), tooLarge, onProgress);
  const shown = still.slice(0, still.findLastIndex(Boolean) + 1);
  const lines = shown.map((line, row) => createSessionLine(cast.lines[line] ?? [], row + 1));
  return { type: "code", language: "console", lines, cast, range };
}
