import { background } from "./background.ts";
import { caption } from "./caption.ts";
import { chart } from "./chart.ts";
import { code, play } from "./code.ts";
import { column, columns, end } from "./columns.ts";
import type { DocumentCommand } from "./command.ts";
import { diff } from "./diff.ts";
import { exercise } from "./exercise.ts";
import { html } from "./html.ts";
import { iframe } from "./iframe.ts";
import { image } from "./image.ts";
import { include } from "./include.ts";
import { link } from "./link.ts";
import { pause, toc } from "./markers.ts";
import { morph } from "./morph.ts";
import { poll } from "./poll.ts";
import { qr } from "./qr.ts";
import { references } from "./references.ts";
import { termIndex } from "./term-index.ts";
import { terminal } from "./terminal.ts";
import { video } from "./video.ts";

export const builtInCommands: readonly DocumentCommand[] = [
  code,
  play,
  exercise,
  morph,
  diff,
  terminal,
  image,
  video,
  iframe,
  chart,
  qr,
  poll,
  background,
  caption,
  link,
  html,
  include,
  toc,
  pause,
  columns,
  column,
  end,
  references,
  termIndex,
];
