import type { Range } from "../../../deck/range.ts";
import type { SettingValues } from "../../header/front-matter.ts";
import type { DialectInput } from "../reader.ts";
import type { ClickCounter } from "./clicks.ts";

import type { IconSets } from "./icons.ts";
import type { DeckSlide } from "./imports.ts";

export interface TocEntry {
  title: string;
  number: number;
  isListed: boolean;
  children: TocEntry[];
}

/** What all slides of a deck share. */
export interface DeckScope {
  input: DialectInput;
  /** The first slide's front matter, which also sets up the deck. */
  values: SettingValues;
  /** The folder of a theme that is not built in, if it is within the served folder. */
  themeFolder?: string;
  /** The slides that are shown. */
  slides: DeckSlide[];
  icons: IconSets;
  /** The first `<Toc>` fills this in. */
  contents?: TocEntry[];
}

/** What is known while one slide is read. */
export interface SlideScope {
  deck: DeckScope;
  file: string;
  number: number;
  values: SettingValues;
  clicks: ClickCounter;
  /** Collects the classes in use, for which CSS is generated. */
  classes: Set<string>;
  warn(range: Range, message: string): void;
}
