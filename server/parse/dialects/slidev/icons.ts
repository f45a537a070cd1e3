import { getIconData } from "@iconify/utils/lib/icon-set/get-icon";
import { iconToSVG } from "@iconify/utils/lib/svg/build";
import { foldersAbove, joinPath } from "../../../deck/paths.ts";
import type { Range } from "../../../deck/range.ts";
import type { DialectSource } from "../reader.ts";

type IconSet = Parameters<typeof getIconData>[0];
export type Icon = Pick<ReturnType<typeof iconToSVG>, "attributes" | "body">;

/** pnpm keeps the sets that Slidev itself brings in the second folder. */
const packageFolders = ["node_modules", "node_modules/.pnpm/node_modules"];
/** The name of a set has this many words at most, as `material-symbols-light` does. */
const MAX_SET_WORDS = 4;

/** Finds icons in the Iconify sets that are installed beside a deck or above it. */
export class IconSets {
  private readonly source: DialectSource;
  private readonly sets = new Map<string, IconSet | undefined>();

  constructor(source: DialectSource) {
    this.source = source;
  }

  /** The name may be written as `mdi-home`, `mdi:home` or `MdiHome`. */
  find(name: string): Icon | undefined {
    const words = name
      .replace(/(?<=\w)(?=[A-Z])/g, "-")
      .toLowerCase()
      .split(/[-:]/);
    for (let count = Math.min(MAX_SET_WORDS, words.length - 1); count > 0; count--) {
      const set = this.load(words.slice(0, count).join("-"));
      const data = set && getIconData(set, words.slice(count).join("-"));
      if (typeof data?.body === "string") return iconToSVG(data, { height: "1.2em" });
    }
    return undefined;
  }

  warnIfMissing(name: string, range: Range, scope: { warn(range: Range, message: string): void }): void {
    if (!this.find(name)) scope.warn(range, `The icon ${name} is in no installed @iconify-json set, and is left out.`);
  }

  private load(name: string): IconSet | undefined {
    if (!this.sets.has(name)) this.sets.set(name, /^[a-z\d-]+$/.test(name) ? this.read(name) : undefined);
    return this.sets.get(name);
  }

  private read(name: string): IconSet | undefined {
    for (const folder of [...foldersAbove(this.source.file), ""]) {
      for (const packages of packageFolders) {
        const text = this.source.toolFiles.read(joinPath(folder, `${packages}/@iconify-json/${name}/icons.json`));
        try {
          const set: IconSet | undefined = text && JSON.parse(text);
          if (set?.icons) return set;
        } catch {
          // A broken set counts as a missing one, of which the author is told.
        }
      }
    }
    return undefined;
  }
}
